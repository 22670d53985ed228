"""Measures the drives between many kerbs at once, with a customisable contraction hierarchy."""
