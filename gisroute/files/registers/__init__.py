"""Reads registers of addresses as they are published: packed, and with millions of rows."""
