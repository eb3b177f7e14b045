"""The strengthened insertion tree, shared out among threads."""

import threading

from solver.kernels.basics.outcome import EXHAUSTED, FOUND
from solver.kernels.orders.tour import NO_LIMIT
from solver.reduction import Problem
from solver.search.board import Board
from solver.search.targets import Targets
from solver.search.walks import Leg, walk_maker

_MOST_JOBS = 256


class Frontier:
    """One pass over the tree, as the subtrees that are waiting or being searched.

    Of a large problem only the largest jobs are taken. Their bound holds for all (Theorem 1).
    """

    def __init__(self, problem: Problem, board: Board) -> None:
        self.whole = len(problem) <= _MOST_JOBS
        self.problem = problem if self.whole else problem.largest(_MOST_JOBS)
        self.new_walk = walk_maker(self.problem)
        self.board = board
        self.targets = Targets(board)
        self.lock = threading.Lock()
        self.roots: list[list[int]] = []
        self.searchers: set[TreeSearch] = set()
        self.most_provable = NO_LIMIT

    def renew(self) -> None:
        """Begin a pass if none is under way, or the one under way is no longer of use."""
        if self.targets.overtaken or not (self.roots or self.searchers):
            self.targets.begin()
            self.targets.lower(self.most_provable - 1)
            self.roots = [list(range(self.problem.fixed))]
            self.searchers.clear()


class TreeSearch:
    """One thread's part in a frontier."""

    def __init__(self, frontier: Frontier, share: float, alone: bool) -> None:
        self._frontier, self._share, self._alone = frontier, share, alone
        self._walk = frontier.new_walk()

    def share(self) -> float:
        frontier = self._frontier
        starved = frontier.searchers and not frontier.roots and self not in frontier.searchers
        if starved or frontier.board.bound >= frontier.most_provable:
            return 0.0
        return self._share * frontier.targets.share()

    def advance(self, work: int) -> None:
        while work > 0 and not self._frontier.board.closed and (done := self._search(work)):
            work -= done

    def _search(self, work: int) -> int:
        frontier, root = self._frontier, None
        with frontier.lock:
            frontier.renew()
            if self not in frontier.searchers:
                if not frontier.roots or frontier.targets.overtaken:
                    return 0
                root = frontier.roots.pop()
                frontier.searchers.add(self)
            target = frontier.targets.current
        leg = self._walk.go(root, target, work)
        frontier.board.count_nodes(leg.nodes)
        with frontier.lock:
            if leg.outcome == FOUND:
                self._post_order()
            if self in frontier.searchers:
                self._report(leg)
        return leg.work + 20_000

    def _post_order(self) -> None:
        frontier, (order, cost) = self._frontier, self._walk.found()
        if frontier.whole:
            frontier.board.offer(order, cost)
        frontier.most_provable = min(frontier.most_provable, cost)
        frontier.targets.lower(cost - 1)

    def _report(self, leg: Leg) -> None:
        frontier = self._frontier
        frontier.targets.spend(leg.work)
        if leg.outcome == EXHAUSTED:
            frontier.searchers.remove(self)
            if not frontier.searchers and not frontier.roots:
                frontier.targets.refute(frontier.targets.current)
        elif not self._alone and not frontier.roots:
            frontier.roots = self._walk.split_off(frontier.targets.current)
