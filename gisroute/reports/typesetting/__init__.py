"""Lays text, tables and figures out on pages. Lengths are pixels of 1/96 inch."""
