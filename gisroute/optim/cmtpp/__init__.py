"""The capacitated purchaser problem with many routes: stops, riders and lines are chosen together."""
