"""The start screen, the cabin and their dialogs."""
