"""Searches: arrays in, arrays out. Knows nothing of maps."""
