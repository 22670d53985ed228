"""Previews, prints and exports."""
