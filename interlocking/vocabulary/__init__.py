"""The types that every layer shares. Each enum's values are the words of scripts and JSON."""
