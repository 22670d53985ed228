"""Shows the buses that a plan needs, and each one's day as a timeline."""
