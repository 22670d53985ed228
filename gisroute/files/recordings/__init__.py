"""Reads what shows how buses move: recorded trips, and timetables."""
