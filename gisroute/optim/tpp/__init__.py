"""One route: the travelling purchaser, and the clustered travelling salesman as a case of it."""
