"""A greedy order, which gives annealing a head start where jobs number thousands."""

import numpy as np

from solver.kernels.basics.jobs import Jobs
from solver.kernels.orders.annealing import anneal, new_chain
from solver.reduction import Problem
from solver.search.board import Board
from solver.search.stepwise import Steps, Stepwise

_MAGAZINES = 4  # KTNS keeps the few tools that come back, so the memory is longer than one.
_PER_TOOL = 0.06  # A small job that shares as many tools is the better neighbour.
_SHARE = 16.0


class NearestNext(Stepwise):
    """Always runs next the job with the most tools among those used lately. It knows no pairs."""

    def __init__(self, problem: Problem, jobs: Jobs, board: Board) -> None:
        super().__init__(self._search())
        self._problem, self._jobs, self._board = problem, jobs, board

    def share(self) -> float:
        return 0.0 if self.retired else _SHARE

    def _search(self) -> Steps[None]:
        problem, jobs = self._problem, self._jobs
        users = np.split(jobs.users, jobs.users_from[1:-1])
        appeal = -_PER_TOOL * np.array([len(tools) for tools in problem.tools])
        recent: dict[int, None] = {}
        order = np.zeros(len(problem), np.uint32)
        for place in range(len(problem)):
            order[place] = job = place if place < problem.fixed else int(appeal.argmax())
            appeal[job] = -np.inf
            new = [tool for tool in problem.tools[job] if recent.pop(tool, True)]
            recent.update(dict.fromkeys(problem.tools[job]))
            old = list(recent)[: -_MAGAZINES * problem.capacity]
            for tool in old:
                del recent[tool]
            for tools, change in (new, 1), (old, -1):
                if tools:
                    np.add.at(appeal, np.concatenate([users[tool] for tool in tools]), change)
            yield len(problem) + 1000 * len(new)
        chain = new_chain(jobs, problem.fixed, (), 0)
        anneal(chain, order, 1.0, 0)
        self._board.offer(order, chain.best_loads[0] - jobs.tool_count)
