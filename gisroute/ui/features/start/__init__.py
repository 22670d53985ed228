"""Shows the start screen, and guides the engineer through a new project."""
