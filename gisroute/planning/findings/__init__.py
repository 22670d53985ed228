"""The rule book: what is broken in a plan, and what deserves a look."""
