"""Imports HR's lists, reviews addresses, and edits employees and workplaces."""
