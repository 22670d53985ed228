"""Projects as plain, immutable data, and edits with undo."""
