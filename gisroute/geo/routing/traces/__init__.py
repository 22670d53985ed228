"""Reads stored drives back onto the streets: their times, their faults and what their drivers should know."""
