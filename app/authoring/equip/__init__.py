"""From bare track, proposes circuits, signals, names and lengths. docs/equip.md is its manual."""

from app.authoring.equip.proposal import equip

__all__ = ["equip"]
