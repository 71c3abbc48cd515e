"""Qt items that draw a state and emit a wish. They hold no rules."""
