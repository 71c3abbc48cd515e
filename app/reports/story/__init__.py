"""The story of a shift, in words: how it ended, what was wrong, and what was seen and done."""
