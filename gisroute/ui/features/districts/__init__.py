"""Draws and imports districts, and puts routes through them in one pass."""
