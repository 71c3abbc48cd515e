"""Writing stations and scenarios of one's own. It needs no Qt."""
