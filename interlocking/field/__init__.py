"""What is really out there: blades, barriers, vehicles, trains and faults."""
