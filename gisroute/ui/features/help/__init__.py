"""The engineer's manual in the window: its pages, their search, and the page that F1 opens."""
