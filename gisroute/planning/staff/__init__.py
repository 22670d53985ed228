"""Brings staff lists into a project, and places people's homes."""
