"""Lays recorded and drawn tracks on the streets, whatever the rules of those streets say."""
