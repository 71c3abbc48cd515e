"""The sheet on which a station is drawn. It shows a figure, and tells where the hand is."""
