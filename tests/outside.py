"""Keeps `python -m tests.outside`, which the first manual offered."""

from tools.outside_layout import main

if __name__ == "__main__":
    main()
