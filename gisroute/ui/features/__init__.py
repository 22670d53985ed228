"""What the window offers, one module for each subject."""
