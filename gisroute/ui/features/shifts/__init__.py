"""Lists the shifts, and changes their names, hours and days."""
