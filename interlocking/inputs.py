"""Reading and writing users' files, with each problem at its line."""

from interlocking.files.document import Document
from interlocking.files.fields import (
    NO_WORDS,
    AnyCase,
    BadValueError,
    CircuitName,
    ElementName,
    EndName,
    Entry,
    Name,
    TrackName,
    TrainName,
    Words,
    is_name,
)
from interlocking.files.lines import key_lines
from interlocking.files.problems import (
    MOST_PROBLEMS,
    InputError,
    KeyPath,
    Problem,
    refusal,
    unknown,
)
from interlocking.files.system_errors import cannot_read, reason_for
from interlocking.files.text import LARGEST_FILE, decode, first_bytes, is_folder, read_text
from interlocking.files.writing import write_whole

__all__ = [
    "LARGEST_FILE",
    "MOST_PROBLEMS",
    "NO_WORDS",
    "AnyCase",
    "BadValueError",
    "CircuitName",
    "Document",
    "ElementName",
    "EndName",
    "Entry",
    "InputError",
    "KeyPath",
    "Name",
    "Problem",
    "TrackName",
    "TrainName",
    "Words",
    "cannot_read",
    "decode",
    "first_bytes",
    "is_folder",
    "is_name",
    "key_lines",
    "read_text",
    "reason_for",
    "refusal",
    "unknown",
    "write_whole",
]
