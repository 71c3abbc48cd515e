"""A type for each kind of name, since "5" may be a lever, points and a circuit in one station."""

from typing import NewType

LeverId = NewType("LeverId", str)
CircuitId = NewType("CircuitId", str)  # also of the bi relay that a circuit has
ElementId = NewType("ElementId", str)  # of points, a slip, a diamond or a stretch of track
SignalId = NewType("SignalId", str)
RouteId = NewType("RouteId", str)
BarrierId = NewType("BarrierId", str)
CrossingId = NewType("CrossingId", str)  # of an automatic crossing, or a group of them
EndId = NewType("EndId", str)
TrackNumber = NewType("TrackNumber", str)
TrainId = NewType("TrainId", str)
