"""Asks the optimiser, shows its progress, and lets the engineer accept or discard the result."""
