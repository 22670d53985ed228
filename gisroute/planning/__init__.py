"""Turns a project and a request into an edit; timetables and findings."""
