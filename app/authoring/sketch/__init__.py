"""A station's file as a drawing: what is on it, and each way to change it. It needs no Qt."""
