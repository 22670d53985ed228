"""Shows fuel, CO2 and the advised speeds."""
