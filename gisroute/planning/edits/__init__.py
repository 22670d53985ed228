"""Edits made by hand. They are never refused for breaking a rule: they raise findings."""
