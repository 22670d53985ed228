"""Learns speeds by the hour from recorded trips and timetables, and sets what was driven beside the plan."""
