"""What the window offers. Each subject's folder holds its actions, dialogs, panels and painting."""
