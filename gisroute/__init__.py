"""gisroute: plan an employer's charter-bus lines."""

__version__ = "0.1.0"
