"""What people do with the railway: shifts, windows and the command line."""
