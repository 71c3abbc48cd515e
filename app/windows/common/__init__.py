"""Dialogs, settings and sounds that several windows share."""
