"""The outside view: a perspective picture of the station, painted from a plain `Scene`."""
