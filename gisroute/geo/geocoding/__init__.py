"""Places typed addresses on the project's own map, offline."""
