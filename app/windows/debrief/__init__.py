"""The debrief of a shift."""
