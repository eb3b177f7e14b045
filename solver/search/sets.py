"""Dynamic programming over job sets, for small problems with a roomy magazine."""

import numpy as np

from solver.kernels.basics.jobs import Jobs
from solver.kernels.basics.outcome import EXHAUSTED, FOUND, PAUSED
from solver.kernels.job_sets.paths import MOST_JOBS, fill, new_paths
from solver.kernels.job_sets.sweep import Sets, best_order, new_sets, sweep
from solver.reduction import Problem
from solver.search.board import Board
from solver.search.sizes import SURE_TO_FINISH
from solver.search.targets import Targets

MEMORY_CAP = 1 << 30
_WORK_PER_PATH_SET = 50
_PATIENCE = 3e8  # On more jobs than it is sure to finish, it wins early or runs out of memory.


class SetSearch:
    """Passes with rising targets, until one runs out of memory. That one proves nothing."""

    def __init__(
        self, problem: Problem, jobs: Jobs, board: Board, memory: int = MEMORY_CAP
    ) -> None:
        self._problem, self._jobs, self._board = problem, jobs, board
        self._targets = Targets(board)
        self._sets: Sets | None = None
        self._spent = 0
        self._path_draft = new_paths(jobs) if jobs.job_count <= MOST_JOBS else None
        self._paths = np.zeros(0, np.uint16)
        try:
            # The system hands over pages only as they are written.
            self._arena = np.empty(memory // 4, np.uint32)
        except MemoryError:
            self._retire()

    def share(self) -> float:
        if not len(self._arena):
            return 0.0
        if self._jobs.job_count <= SURE_TO_FINISH:
            return 1.0
        return self._targets.share() / (2 + self._spent / _PATIENCE)

    def advance(self, work: int) -> None:
        while work > 0 and len(self._arena) and not self._board.closed:
            # The paths wait until the search has taken a fair part of what they will.
            if self._path_draft and 4 * self._spent >= _WORK_PER_PATH_SET << self._jobs.job_count:
                if fill(self._path_draft, 1 + work // _WORK_PER_PATH_SET):
                    self._paths, self._path_draft = self._path_draft.loads, None
                return
            done = self._search(work)
            work, self._spent = work - done, self._spent + done

    def _search(self, work: int) -> int:
        problem, board, targets = self._problem, self._board, self._targets
        if self._sets is None or targets.overtaken:
            targets.begin()
            self._sets = new_sets(self._jobs, problem.fixed, problem.before, self._arena)
        sets, target = self._sets, targets.current
        sets.nodes[0] = 0
        outcome = sweep(sets, self._paths, target, work)
        board.count_nodes(sets.nodes[0])
        targets.spend(sets.work[0])
        if outcome == FOUND:
            order, reloads = best_order(sets)
            board.offer(order, reloads)
            targets.refute(min(target, reloads - 1))
        elif outcome == EXHAUSTED:
            targets.refute(target)
        elif outcome != PAUSED:
            self._retire()
        if outcome != PAUSED:
            self._sets = None
        return int(sets.work[0]) + 50_000

    def _retire(self) -> None:
        self._arena = np.empty(0, np.uint32)
