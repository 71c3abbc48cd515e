"""The workshop's drawing: its tools, the hand that uses them, and the form beside it."""
