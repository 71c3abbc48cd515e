"""The lever frame."""
