"""The windows, in a folder for each feature."""
