"""Opens, saves and closes projects, and undoes edits."""
