"""Other people's timetables, read and fitted to a station. It needs no Qt."""
