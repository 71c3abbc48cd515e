"""The scenario editor and the station workshop."""
