"""Previews and prints reports, and exports plans."""
