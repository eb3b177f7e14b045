"""A bound from the switches between neighbours, for tight magazines and many jobs."""

import numpy as np

from solver.kernels.basics.jobs import new_jobs
from solver.kernels.bounds.spanning import SCALE, Spanning, measure, new_spanning, span
from solver.reduction import Problem
from solver.search.board import Board
from solver.search.sizes import VAST
from solver.search.stepwise import Steps, Stepwise

_MOST_JOBS = 3000
_FEWEST_JOBS = 3
_MEASURING_WORK = 4_000_000


class Salesman(Stepwise):
    """Prices the largest jobs, in several numbers, and then retires.

    Small jobs are free stepping stones between large ones, so fewer jobs often give more.
    """

    def __init__(self, problem: Problem, board: Board) -> None:
        super().__init__(self._search())
        self._problem, self._board = problem, board
        self._leads = len(problem) > VAST

    def share(self) -> float:
        if self.retired:
            return 0.0
        return 0.4 if self._leads else 0.15

    def _search(self) -> Steps[None]:
        part = self._problem.largest(_MOST_JOBS)
        spanning = new_spanning(new_jobs(part.tools, part.room))
        job = 0
        while (job := measure(spanning, part.capacity, job, _MEASURING_WORK)) < len(part):
            yield _MEASURING_WORK
        count, best = len(part), {}
        while count >= _FEWEST_JOBS:
            best[count] = yield from self._price(spanning, count, rounds=15)
            count = min(count - 1, count * 9 // 10)
        for count in sorted(best, key=best.__getitem__, reverse=True)[:3]:
            yield from self._price(spanning, count, rounds=300)

    def _price(self, spanning: Spanning, count: int, rounds: int) -> Steps[int]:
        """Raise the price of jobs with too many edges, in ever smaller steps."""
        problem = self._problem
        unavoidable = max(0, problem.tool_count - problem.capacity)
        price, best = spanning.price[:count], 0
        price[:] = 0
        pull = np.zeros(count)
        for step in np.geomspace(SCALE, SCALE / 4 if rounds < 100 else 2, rounds):
            ends = np.argpartition(price, 1)[:2]
            total = span(spanning, count) + int(price[ends].sum() - 2 * price.sum())
            best = max(best, -(-total // SCALE))
            self._board.prove(best - unavoidable, self if self._leads else None)
            excess = spanning.degree[:count] - 2
            excess[ends] += 1
            pull = 0.7 * np.clip(excess, -2, 2) + 0.3 * pull
            price += np.rint(step * pull).astype(np.int32)
            yield count * count
        return best
