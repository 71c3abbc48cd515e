"""The lengths that Equip proposes, in metres. docs/equip.md gives the standing of each."""

LINE = 1800
STANDING_TRACK = 550
BAY = 250
SIDING = 200
TRAP = 30
LINK = 30  # from one points to the next
TOE = 20  # from the toe of points to their joint
HEEL = 50  # from their heel to the joint at which a vehicle stands clear
ENTRY = 150  # from a home signal to the circuit of the first points
LONGEST_ENTRY = 400  # that is proposed only to spare a track the double yellow
BARRIERS_INSIDE_HOME = 50
BEYOND_AVVISO = 50  # the least that is left of the line
AVVISO = 1000
FAST_AVVISO = 1200
FAST_LINE = 100  # km/h

# How a length that is given is understood
LONGEST_TRAP = 50
LEAST_STANDING = 100
LEAST_LONE_TRACK = 240  # that is no loop, and lies beside no other
LEAST_HALF_TRACK = 150  # each side of points in a standing track
LONG_LINK = 250  # it has a circuit of its own
OPEN_LINE = 1100  # between a station and a junction
METRES_A_LEVEL_UNIT = 40  # of the drawing, where no length is given
