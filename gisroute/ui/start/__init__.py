"""The start screen and the guide to a new project."""
