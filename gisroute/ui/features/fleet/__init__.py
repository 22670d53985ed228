"""Edits the vehicle types."""
