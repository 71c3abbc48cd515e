"""Reading what users write, and saying at which line it is wrong."""
