"""Lets the engineer add, move, order and lock stops."""
