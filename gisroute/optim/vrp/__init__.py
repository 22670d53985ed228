"""Solves vehicle routing problems (VRP) over fixed stops, with pickups, time windows, mixed fleets and fuel.

Each iteration removes strings of stops from neighbouring routes and inserts each stop again at its cheapest place, or
exchanges the tails of two routes. Overloads are priced, speeds are optimised exactly for each changed route, and the
result is accepted by simulated annealing. Set partitioning recombines the routes of the best plans met.

The ruin and recreate is Christiaens and Vanden Berghe's SISR (2020). It replaces Silva's GENILS-TS-CL-PR (2012) and the
local search of Kramer's ILS-SP-SOA (2014), whose speed optimisation and set partitioning are kept. See
docs/methods/vrp.md. Callers use `problem`, `search` and `fuel`.
"""
