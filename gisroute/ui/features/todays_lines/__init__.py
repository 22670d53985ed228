"""Imports the lines that run today."""
