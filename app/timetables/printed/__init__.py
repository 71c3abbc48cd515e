"""The printed form of a timetable: a column for each train, and a row for each station."""
