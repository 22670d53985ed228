"""Vehicle routing over fixed stops. `search.solve_vrp` solves a `problem.VrpProblem`."""
