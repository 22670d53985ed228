"""Plans a single route, by posing it to the travelling purchaser search (TPP)."""
