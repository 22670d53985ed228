"""Understands what payroll systems write of people: their columns, hours, days and whether they still work."""
