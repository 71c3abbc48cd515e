"""The ACE: a lever for each device, tied together by the serratura."""
