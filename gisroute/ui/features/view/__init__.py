"""Changes what the window shows: zoom, layers, tiles, theme, language and the selection."""
