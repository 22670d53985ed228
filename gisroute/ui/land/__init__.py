"""Districts and bus yards in the window."""
