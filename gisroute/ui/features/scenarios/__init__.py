"""Makes and compares scenarios, and edits their rules."""
