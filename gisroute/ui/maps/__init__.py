"""Choosing, checking and replacing the street map, and bringing in stops and lines."""
