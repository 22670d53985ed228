"""The commands, each of which parses its flags, calls `planning` and prints the result."""
