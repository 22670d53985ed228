"""Works out what a plan costs and takes: money, buses, fuel, and comparisons of two plans."""
