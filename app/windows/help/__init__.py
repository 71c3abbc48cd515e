"""Help in the window: the trainee’s guide and the glossary."""
