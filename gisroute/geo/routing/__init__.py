"""The parts behind `geo.network.Network`.

An arc is a segment with a direction: 2s runs along segment s and 2s + 1 against it, so `arc ^ 1` is its reverse.
"""
