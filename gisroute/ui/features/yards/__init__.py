"""Collects sites for bus yards, and chooses among them."""
