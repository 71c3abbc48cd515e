"""Records: shifts written down as they happen. docs/records.md is their manual."""
