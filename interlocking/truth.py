"""The running railway, with the field as it really is. The cabin may not import this."""

from interlocking.cabin_view import CabinView, as_seen, outlines, true_readings
from interlocking.field.consist import Consist
from interlocking.field.train import Train
from interlocking.interpreter import carry_out
from interlocking.railway import Railway
from interlocking.scene_capture import consists_of, details_of, glimpse_of, makeup_of, scene_of

__all__ = [
    "CabinView",
    "Consist",
    "Railway",
    "Train",
    "as_seen",
    "carry_out",
    "consists_of",
    "details_of",
    "glimpse_of",
    "makeup_of",
    "outlines",
    "scene_of",
    "true_readings",
]
