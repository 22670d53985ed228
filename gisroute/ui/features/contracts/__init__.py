"""Edits the bus companies and their contracts."""
