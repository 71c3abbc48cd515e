"""A pupil’s seat, in a live class or at a paper from a file. It takes the main window."""
