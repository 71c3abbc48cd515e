"""What people do with the railway: shifts, windows and the command line."""

import sys

if sys.argv[:1] == ["-m"]:  # `python -m app…` has put the current folder first among the libraries
    from app.current_folder import stop_importing_from_it

    stop_importing_from_it()
