"""Keeps a project in one GeoPackage, which changes by whole transactions."""
