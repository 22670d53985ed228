"""Measuring on the map: the ruler, and what lies within a walk of a stop."""
