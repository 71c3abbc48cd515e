"""The ACELI: one turned lever for a whole route, and every lock electric. A reconstruction."""
