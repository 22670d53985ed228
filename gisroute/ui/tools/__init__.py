"""Map tools: they turn gestures into planning calls."""
