"""The project store, readers of users' files, and exporters."""
