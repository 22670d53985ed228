"""Shows and edits traffic by the hour, and learns it from recorded trips."""
