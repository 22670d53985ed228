"""Solves the capacitated multiple-vehicle travelling purchaser problem (CmTPP): stops, riders and lines together.

Riders are the products and candidate stops the markets. Each iteration cuts strings of calls from neighbouring lines,
seats their riders again at the cheapest stops (through an ejection chain where a bus is full), chooses the stops around
each change afresh by a shortest path, and accepts the result by simulated annealing. A large problem is searched in
parts of about eight lines, each with its own sample of candidates and its own small matrix.

The model is that of chapter 4 of UNICAMP's charter-bus study, whose heuristic HCM is replaced by ruin and recreate
after Christiaens and Vanden Berghe (2020). See docs/methods/cmtpp.md. Callers use `problem`, `search` and `purchases`.
"""
