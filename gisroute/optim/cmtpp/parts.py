"""Anneals some lines and waiting riders, apart from the rest of a plan."""

from collections.abc import Sequence
from functools import cached_property

from gisroute.base.arrays import IntArray
from gisroute.optim.cmtpp.anneal import anneal
from gisroute.optim.cmtpp.part_arrays import PartArrays
from gisroute.optim.cmtpp.paths.windows import Windows
from gisroute.optim.cmtpp.problem import CmtppProblem, LinePlan
from gisroute.optim.randomness import RandomState

PATH_ITERATIONS = 4  # in the time of one on calls


class Part:
    """Searches some lines and waiting riders. Creating it seats those riders, where it can."""

    def __init__(
        self, problem: CmtppProblem, tours: Sequence[LinePlan], waiting: IntArray, spare: IntArray, random: RandomState
    ) -> None:
        """Take in the tours. `spare` counts the vehicles of each type that it may use besides theirs."""
        self._problem, self._arrays = problem, PartArrays(problem, tours, waiting, spare, random)
        self._search, self.sampled = self._arrays.search, self._arrays.sampled
        anneal(self._search, 1, 0.0)

    def run(self, iterations: int, temperature: float) -> None:
        """Anneal for so many iterations at one temperature."""
        if len(self._search.riders.movable):
            anneal(self._search, int(iterations), float(temperature))

    def run_paths(self, iterations: int, temperature: float, threads: int = 1) -> None:
        """Anneal the paths of a window of lines on each thread, for about as long as so many iterations take.

        Where no line is free for that, or the result is not as it seemed, the time goes to the moves on calls.
        """
        drafted = self._windows.draft(PATH_ITERATIONS * int(iterations), float(temperature), threads)
        if not (drafted and anneal(self._search, 1, 0.0)):
            self.run(iterations, temperature)

    @cached_property
    def _windows(self) -> Windows:
        return Windows(self._search, self._problem.scale)

    @property
    def best_cost(self) -> float:
        """The cost of the best plan that this part has held."""
        return float(self._search.best.total[0])

    def best(self) -> list[LinePlan]:
        """Give the tours of the best plan that this part has held."""
        return self._arrays.tours(self._search.best)

    def current(self) -> list[LinePlan]:
        """Give the tours of the plan that was accepted last."""
        return self._arrays.tours(self._search.kept)
