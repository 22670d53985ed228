"""Solves the travelling purchaser problem (TPP) for one route, and the clustered travelling salesman as a case of it.

Each iteration drops or forces in a few markets, or kicks the order with a double bridge. It then adds markets until
every demand is met, descends over adding, dropping and 3-opt, and accepts the result by simulated annealing. Clusters
are kept whole by a penalty on every edge between two of them.

The commodity adding and the neighbourhoods come from H8, in chapter 3 of UNICAMP's charter-bus study, and the penalty
and the kick from Mestria, Ochi and Martins's ILS-VND. See docs/methods/tpp.md. Callers use `problem` and `search`.
"""
