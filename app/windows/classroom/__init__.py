"""The instructor’s windows on a sitting."""
