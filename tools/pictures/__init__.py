"""Makes the manual's pictures from the real windows."""
