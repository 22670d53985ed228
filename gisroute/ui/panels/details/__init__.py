"""The Details panel: one card for each kind of selection."""
