"""Solves the obnoxious p-median: p sites whose distances to their nearest clients add up to the most.

A greedy start grows from a few random sites. Short coolings of simulated annealing over swaps of an open site for a
closed one alternate with closing the sites around a random client and filling up greedily, until that gains nothing
and the search starts afresh. The frame of greedy random starts and iterated swaps is that of W. de M. Lancuna,
"Meta-heurísticas GRASP e ILS aplicadas ao problema de localização de instalações indesejadas" (master's thesis,
CEFET-MG, 2020). Annealing replaces its descent, and ruin and recreate its perturbation. With the clients' weights
negated, the same search solves the ordinary p-median.
"""
