"""Chooses, checks, replaces and corrects the street map."""
