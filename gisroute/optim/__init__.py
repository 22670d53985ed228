"""The searches take arrays and give arrays, and know nothing of maps."""
