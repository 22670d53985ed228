"""The window: map tools, panels, dialogs and background jobs."""
