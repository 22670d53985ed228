"""Forms and other dialogs."""
