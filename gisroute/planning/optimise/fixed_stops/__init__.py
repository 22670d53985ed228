"""Plans lines while everyone keeps their stop, by posing them to the vehicle routing search (VRP)."""
