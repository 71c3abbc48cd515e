"""Which window is open, and the clock and the record of the running shift."""
