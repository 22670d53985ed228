"""Works out when each bus is at each stop, and so each rider's trips."""
