"""Lessons: their steps, the follower that watches the pupil, and the films of a danger."""
