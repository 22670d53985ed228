"""Plans many lines at once, by posing each shift to the capacitated purchaser search (CmTPP)."""
