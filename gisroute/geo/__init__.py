"""Streets, paths, walks and addresses. Knows nothing of bus lines."""
