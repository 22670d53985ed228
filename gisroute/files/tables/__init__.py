"""Reads people's spreadsheets as they are, and finds the columns that a reader needs."""
