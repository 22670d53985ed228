"""Paints streets and plans with QPainter, for screen and paper alike."""
