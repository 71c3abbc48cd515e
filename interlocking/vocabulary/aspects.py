"""What a signal can show, and the lights that it shows it with."""

from enum import StrEnum
from typing import Literal

Colour = Literal["R", "G", "V", "W"]  # rosso, giallo, verde and white


class Light(StrEnum):
    """One burning lamp. An x marks one that flashes."""

    R = "R"
    G = "G"
    GX = "Gx"
    V = "V"
    VX = "Vx"
    W = "W"
    WX = "Wx"

    @property
    def flashes(self) -> bool:
        return self in (Light.GX, Light.VX, Light.WX)

    @property
    def colour(self) -> Colour:
        return _COLOURS[self]


_COLOURS: dict[Light, Colour] = {
    Light.R: "R",
    Light.G: "G",
    Light.GX: "G",
    Light.V: "V",
    Light.VX: "V",
    Light.W: "W",
    Light.WX: "W",
}


class Aspect(StrEnum):
    """The meaning of a signal. That of a restricted route leads with R, lit or not."""

    R = "R"
    G = "G"
    GX = "Gx"
    GG = "GG"
    GV = "GV"
    GVX = "GVx"
    V = "V"
    RG = "RG"
    RGX = "RGx"
    RGG = "RGG"
    RGV = "RGV"
    RGVX = "RGVx"
    RV = "RV"
    STOP = "stop"
    PROCEED = "proceed"
    DARK = "dark"

    @property
    def is_restricted(self) -> bool:
        return self in _WARNING_OF

    @property
    def warning(self) -> "Aspect":
        """What it says of the next signal: GV for RGV."""
        return _WARNING_OF.get(self, self)

    @property
    def restricted(self) -> "Aspect":
        """The same warning on a restricted route: RGV for GV."""
        return _RESTRICTED[self]

    @property
    def lights(self) -> tuple[Light, ...]:
        """From the top, on a signal that has a red above."""
        red_above = (Light.R,) if self.is_restricted else ()
        return red_above + WARNING_LIGHTS[self.warning]


WARNING_LIGHTS = {
    Aspect.V: (Light.V,),
    Aspect.G: (Light.G,),
    Aspect.GX: (Light.GX,),
    Aspect.GG: (Light.G, Light.G),
    Aspect.GV: (Light.G, Light.V),
    Aspect.GVX: (Light.GX, Light.VX),
}
_RESTRICTED = {
    Aspect.G: Aspect.RG,
    Aspect.GX: Aspect.RGX,
    Aspect.GG: Aspect.RGG,
    Aspect.GV: Aspect.RGV,
    Aspect.GVX: Aspect.RGVX,
    Aspect.V: Aspect.RV,
}
_WARNING_OF = {restricted: warning for warning, restricted in _RESTRICTED.items()}
