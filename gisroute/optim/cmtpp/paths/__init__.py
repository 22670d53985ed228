"""Anneals a part's lines as paths, which serve every rider whom they pass. That is far faster than moving calls.

Where it makes no difference to the cost which stop a rider uses, a trip is settled by the few waypoints at which it
leaves the best drive, and the seats by a flow of riders to the lines that pass them.
"""
