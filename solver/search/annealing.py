"""Simulated annealing, for good orders."""

import numpy as np

from solver.kernels.basics.jobs import Jobs
from solver.kernels.orders.annealing import anneal, new_chain
from solver.reduction import Problem
from solver.search.board import Board

_COLD = 0.13  # A move that adds one load is all but refused.
_CLIMBS_WHEN_HOT = 0.015
_STAGES = 16
_GROWTH = 1.25
_WARM = 0.55
_HOPELESS = 8  # After this many times the work of the last gain, the least share is halved.
_GO_ON = np.zeros(0, np.uint32)


class Annealing:
    """Cooling runs of growing length, each from the best order so far.

    What counts as hot depends on the data, so it is steered by how many moves climb. Every
    other run starts only warm, which suits small and roomy problems and spares a good order.
    """

    def __init__(
        self, problem: Problem, jobs: Jobs, board: Board, seed: int, patience: float = 1.0
    ) -> None:
        self._jobs, self._board = jobs, board
        self._chain = new_chain(jobs, problem.fixed, problem.before, seed)
        self._hot, self._hottest = 0.7, max(1.0, max(map(len, problem.tools)) / 4)
        self._warm = False
        self._length = 20_000.0 * jobs.job_count
        self._done = self._hot_moves = self._hot_climbs = 0
        self._spent = self._spent_at_gain = 0
        self._seen = board.best
        self._patience = patience * 200_000 * 2 ** min(jobs.job_count / 3, 30)

    def share(self) -> float:
        """Start far ahead of the proofs, and give way as the last gain recedes."""
        stale = (self._spent - self._spent_at_gain) / max(self._patience, self._spent_at_gain)
        return 4 / (1 + stale) ** 2 + 0.12 / (1 + stale / _HOPELESS)

    def advance(self, work: int) -> None:
        goal = self._spent + work
        while self._spent < goal and not self._board.closed:
            self._cool(min(goal - self._spent, int(self._length / _STAGES)))
            if self._done >= self._length:
                self._plan_next_run()
        if self._board.best is not self._seen:
            self._seen, self._spent_at_gain = self._board.best, self._spent

    def _cool(self, work: int) -> None:
        chain, start, progress = self._chain, _GO_ON, self._done / self._length
        if not self._done:
            start = np.array(self._board.best.order or range(self._jobs.job_count), np.uint32)
        turn = int(chain.moves.turn[0])
        first = self._hot * (_WARM if self._warm else 1)
        climbs = anneal(chain, start, first * (_COLD / first) ** progress, work)
        self._board.offer(chain.best, chain.best_loads[0] - self._jobs.tool_count)
        if progress < 2 / _STAGES and not self._warm:
            self._hot_moves += int(chain.moves.turn[0]) - turn
            self._hot_climbs += climbs
        self._done += int(chain.tour.work[0])
        self._spent += int(chain.tour.work[0])

    def _plan_next_run(self) -> None:
        # Climbs grow roughly as the cube of the temperature.
        shortfall = (_CLIMBS_WHEN_HOT * self._hot_moves + 1) / (self._hot_climbs + 1)
        self._hot = min(max(self._hot * min(2, shortfall ** (1 / 3)), 0.4), self._hottest)
        self._warm = not self._warm
        if self._length < self._patience / 8:
            self._length *= _GROWTH
        self._done = self._hot_moves = self._hot_climbs = 0
