"""GTFS feeds: read once, and then asked for the trains of any stop on any day."""
