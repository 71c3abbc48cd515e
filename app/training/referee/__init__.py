"""Marks a shift by general rules, against what was really in the field."""
