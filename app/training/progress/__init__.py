"""A pupil's way through the course: the path, what he has mastered, and what to practise next."""
