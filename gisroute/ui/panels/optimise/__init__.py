"""The Optimise panel: choose, watch, then accept or discard."""
