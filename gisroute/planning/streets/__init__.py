"""Connects a project to its street network: the legs of routes, walks and drivers' directions."""
