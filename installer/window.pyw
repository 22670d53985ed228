"""Opens gisroute's window, as the Start menu's entry asks."""

import sys

from gisroute.cli.main import window

if __name__ == "__main__":
    sys.exit(window())
