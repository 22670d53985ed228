"""Finds the stops that a search may choose from, what each costs a rider, and the drives between them."""
