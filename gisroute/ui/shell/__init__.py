"""The frame that holds the features: the main window, its session, commands, docks and background jobs."""
