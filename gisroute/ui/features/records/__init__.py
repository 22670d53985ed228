"""Holds the Records panel, which shows the table that each subject declares."""
