"""Bringing in lists, and reviewing doubtful addresses."""
