"""The glossary, and the ways in which a window explains its terms where they stand."""
