"""What all map tools are made of, and the tool that selects. A subject's own tools are with its feature."""
