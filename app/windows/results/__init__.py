"""The results of a class."""
