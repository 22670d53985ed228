"""Brings in the lines that run today, as a scenario to compare new plans with."""
