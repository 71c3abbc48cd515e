"""The place: its track and signals, and the routes and conflicts that follow from them."""
