"""Lists lines, and lets the engineer draw, reshape, join and lock them."""
