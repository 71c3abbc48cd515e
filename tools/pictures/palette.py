"""Reduces a picture to 256 colours, which makes its file about a third of the size."""

from collections import Counter

from PySide6.QtGui import QImage

COLOURS = 256
_SHIFTS = (16, 8, 0)  # of red, green and blue in a pixel
_OPAQUE = 0xFF000000


def with_a_palette(picture: QImage) -> QImage:
    """It chooses the colours itself, since Qt would use the same ones for every picture."""
    picture = picture.convertToFormat(QImage.Format.Format_RGB32)
    counts = Counter(memoryview(picture.constBits()).cast("I"))
    boxes = [_measured(list(counts), counts)]
    while len(boxes) < COLOURS and (worst := max(boxes))[0]:
        boxes.remove(worst)
        _, shift, middle, colours = worst
        boxes.append(_measured([it for it in colours if it >> shift & 255 <= middle], counts))
        boxes.append(_measured([it for it in colours if it >> shift & 255 > middle], counts))
    palette = [_OPAQUE | max(colours, key=counts.__getitem__) for *_, colours in boxes]
    return picture.convertToFormat(QImage.Format.Format_Indexed8, palette)


def _measured(colours: list[int], counts: Counter[int]) -> tuple[float, int, int, list[int]]:
    """How badly one colour would serve for these, and along which channel and where to cut them."""
    channels = {shift: [it >> shift & 255 for it in colours] for shift in _SHIFTS}
    spread, shift = max((max(it) - min(it), shift) for shift, it in channels.items())
    pixels = sum(map(counts.__getitem__, colours))
    return spread * pixels**0.3, shift, min(channels[shift]) + spread // 2, colours
