"""The public functions, which `gisroute` itself exports. They take and give plain values and data frames."""
