"""The Records panel: one table for each kind of record."""
