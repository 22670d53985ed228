"""Lays out the printed documents."""
