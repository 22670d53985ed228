"""Writes files that other programs read. Only the GeoJSON and the workbook carry personal data."""
