"""One picture: what a lens sees of a scene, and which parts of it differ from the last."""

from collections.abc import Collection, Hashable, Iterator
from functools import cached_property

from PySide6.QtGui import QPainter

from interlocking.model import Scene
from interlocking.terms import SignalId
from widgets.outside import tags, viewpoints, words
from widgets.outside.camera import Box
from widgets.outside.daylight import SHADOW
from widgets.outside.ordering import back_to_front
from widgets.outside.outlook import Outlook, Shadow
from widgets.outside.shapes import path_of
from widgets.outside.solids import Figure, Solid
from widgets.outside.subjects import Subject

LARGE = 170  # pixels high
TAGS_REACH, TRAIN_TAGS_REACH = 130.0, 900.0  # metres beyond what the camera looks at


class Picture:
    """All that stands on the ground at one instant. The ground itself is the site's to paint."""

    def __init__(
        self,
        outlook: Outlook,
        scene: Scene,
        subject: Subject,
        flash_on: bool,
        buttons: Box | None = None,
    ) -> None:
        self.outlook, self.scene, self.subject = outlook, scene, subject
        self._site, self._lens = outlook.site, outlook.lens
        self._shadows: list[Shadow] = []
        self.solids: list[tuple[Solid, Subject | None]] = [
            (solid, it.subject)
            for it in self._site.devices(scene, self._lens, flash_on)
            if (solid := outlook.solid(it.model, it.stance))
        ]
        for rake in scene.rakes:
            if subject != ("cab", rake.makeup.name):
                solids, shadows = outlook.rake(rake, scene.within)
                self.solids += [(it, Subject("train", rake.makeup.name)) for it in solids]
                self._shadows += shadows
        named = (tags.clear_of(it, buttons) for it in self._tags())
        self.tags = tags.uncrowded([self._caption(), *named])

    @property
    def flashes(self) -> bool:
        """Whether it would look different in the other half of a flash."""
        signals = (SignalId(it.name) for _, it in self.solids if it and it.kind == "signal")
        lights = (light for name in signals for light in self.scene.showing[name].lit.values())
        kinds = {kind for kind, _ in self.scene.details}
        return "call" in kinds or "flasher" in kinds or any(it.flashes for it in lights)

    @property
    def _type_size(self) -> int:
        return round(min(max(self._lens.height / 34, 12), 20))

    def _caption(self) -> tags.Tag:
        text = words.phrase(self.subject, self._site.frame.station, self.scene)
        return tags.caption(self.subject, text, self._type_size, self._lens)

    def _anchors(self) -> Iterator[tuple[float, Subject, float, float]]:
        """The depth and the pixel of each thing in the picture that has a name."""
        lens, seen = self._lens, {it: solid for solid, it in self.solids if it}
        points = [Subject("points", it) for it in self.outlook.switches if it in self.scene.blades]
        for subject in dict.fromkeys((*(it for it in seen if it.kind != "points"), *points)):
            anchor = viewpoints.anchor_of(self._site, subject, self.scene)
            if subject.kind == "signal":
                solid = seen[subject]
                if (lens.eye[0] - solid.stance.spot.x) * solid.stance.spot.dx > 0:
                    continue  # only its back is seen
                anchor = (*solid.stance.spot[:2], solid.stance.z + solid.model.high[2] + 0.1)
            if anchor and (pixel := lens.project(*anchor)):
                x, y, scale = pixel
                if 0 < x < lens.width and 0 < y < lens.height:
                    yield lens.focal / scale, subject, x, y

    def _tags(self) -> Iterator[tags.Tag]:
        lens, size = self._lens, self._type_size - 1
        for depth, subject, x, y in sorted(
            self._anchors(), key=lambda it: (it[1] != self.subject, it)
        ):
            reach = TRAIN_TAGS_REACH if subject.moves else TAGS_REACH
            rake = viewpoints.rake_named(self.scene, subject.name) if subject.moves else None
            is_wrecked = bool(rake and rake.makeup.is_wrecked)
            is_near = depth < lens.camera.distance + reach
            if subject == self.subject or (is_near and not self._is_hidden(subject, depth, x, y)):
                tone: tags.Tone = "subject" if subject == self.subject else "plain"
                text = words.short_name(subject, self.scene)
                yield tags.tag(
                    subject, text, size, "alarm" if is_wrecked else tone, (x, y), lens.width
                )

    def _is_hidden(self, subject: Subject, depth: float, x: float, y: float) -> bool:
        """Behind a vehicle, where its tag would seem to name that."""
        return any(
            it.moves
            and it != subject
            and solid.depth < depth
            and tags.overlap(solid.box, (x, y, x, y))
            for solid, it in self.solids
            if it
        )

    @cached_property
    def _parts(self) -> dict[Hashable, Box]:
        """Where each changeable part is, by a key that says how it is painted."""
        parts: dict[Hashable, Box] = {solid.key: solid.box for solid, _ in self.solids}
        parts |= {it.box: it.box for it in self._shadows}
        parts |= {it: it.box for it in self.tags}
        for name, box in self.outlook.switches.items():
            parts[name, self.scene.blades.get(name), self.subject == ("points", name)] = box
        return parts

    def changes_from(self, earlier: "Picture") -> list[Box]:
        """Both must have the same outlook."""
        before, now = earlier._parts, self._parts
        return [now.get(key) or before[key] for key in before.keys() ^ now.keys()]

    def large_newcomers(self, earlier: "Picture") -> set[Figure]:
        """What has moved since, and is so large that smoothing its edges would be slow."""
        moved = (it for it, subject in self.solids if subject and subject.moves)
        return {
            it for it in moved if it.key not in earlier._parts and it.box[3] - it.box[1] > LARGE
        }

    def paint(self, painter: QPainter, within: Box, rough: Collection[Figure] = ()) -> None:
        lens = self._lens
        for name, box in self.outlook.switches.items():
            if tags.overlap(box, within):
                is_marked = self.subject == ("points", name) and name in self.scene.blades
                self._site.switches[name].paint(
                    painter, lens, self.scene.blades.get(name), is_marked
                )
        painter.setTransform(lens.level(0))
        painter.fillPath(path_of(it.outline for it in self._shadows), SHADOW)
        painter.resetTransform()
        is_smooth = painter.testRenderHint(QPainter.RenderHint.Antialiasing)
        for figure in self.in_order(within):
            painter.setRenderHint(
                QPainter.RenderHint.Antialiasing, is_smooth and figure not in rough
            )
            figure.paint(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for tag in self.tags:
            if tags.overlap(tag.box, within):
                tag.paint(painter)

    def in_order(self, within: Box) -> list[Figure]:
        figures = (*self.outlook.scenery, *(solid for solid, _ in self.solids))
        return back_to_front([it for it in figures if tags.overlap(it.box, within)], self._lens.eye)

    def subject_at(self, x: float, y: float) -> Subject | None:
        """A tag, or else the smallest thing there: a signal beside a train can then be picked."""
        place = (x - 4, y - 4, x + 4, y + 4)
        if tagged := [it.subject for it in self.tags if tags.overlap(it.plate, place)]:
            return tagged[0]
        things = [(solid.box, subject) for solid, subject in self.solids if subject]
        things += [(box, Subject("points", name)) for name, box in self.outlook.switches.items()]
        sizes = (
            ((box[2] - box[0]) * (box[3] - box[1]), it)
            for box, it in things
            if tags.overlap(box, place)
        )
        return min(sizes, default=(0, None))[1]

    def description(self) -> str:
        in_sight = dict.fromkeys([self.subject, *(it.subject for it in self.tags)])
        return words.description(list(in_sight), self._site.frame.station, self.scene)
