"""Turns a request to optimise into a search, and its result into an edit."""
