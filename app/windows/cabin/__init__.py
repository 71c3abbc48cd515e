"""The cabin, in which a shift is worked. It knows only what a Dirigente can know."""
