"""Tells z3 where its library is. Left to itself, it looks first in the current folder."""

import builtins
import importlib.util
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def own_library_only() -> Iterator[None]:
    """To be put round the first `import z3`, which reads this built-in name."""
    package = importlib.util.find_spec("z3")
    folders = (package and package.submodule_search_locations) or ()
    vars(builtins)["Z3_LIB_DIRS"] = [str(Path(it) / "lib") for it in folders]
    try:
        yield
    finally:
        del vars(builtins)["Z3_LIB_DIRS"]
