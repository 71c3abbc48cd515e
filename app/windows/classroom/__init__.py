"""The windows of a sitting: the instructor’s room, and a pupil’s seat."""
