"""Run engines on threads, giving each its share of the time."""

import threading
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from solver.kernels.basics.jobs import new_jobs
from solver.kernels.job_sets.sweep import MOST_JOBS
from solver.reduction import Problem
from solver.search.annealing import Annealing
from solver.search.board import Board, Engine
from solver.search.bundling import BundleAnnealing
from solver.search.classes.engine import ClassBound
from solver.search.nearest import NearestNext
from solver.search.peaks import PeakBound
from solver.search.salesman import Salesman
from solver.search.sets import SetSearch
from solver.search.sizes import LARGE, SURE_TO_FINISH, VAST
from solver.search.stretches.engine import StretchBound
from solver.search.tree import Frontier, TreeSearch

_SHORTEST_SLICE, _LONGEST_SLICE = 300_000, 8_000_000


def auto_engines(problem: Problem, board: Board, threads: int, seed: int) -> list[Engine]:
    """Return the engines of the method `auto`, with enough of them to keep the threads busy."""
    jobs, frontier = new_jobs(problem.tools, problem.room), Frontier(problem, board)
    provable, small = len(problem) <= MOST_JOBS, len(problem) <= SURE_TO_FINISH
    proving = 0.25 if len(problem) > LARGE else 1.0
    engines: list[Engine] = []
    for thread in range(threads):
        engines.append(Annealing(problem, jobs, board, seed * 4096 + thread, 0.25 if small else 1))
        engines.append(TreeSearch(frontier, 1.0 if provable else 0.4 * proving, alone=threads == 1))
        if problem.before and not small:
            engines.append(BundleAnnealing(problem, board, seed * 4096 + thread))
    if provable:
        engines.append(SetSearch(problem, jobs, board))
    else:
        engines += [ClassBound(problem, board, seed, proving), PeakBound(problem, board)]
    if len(problem) > VAST and not problem.before:
        engines.append(NearestNext(problem, jobs, board))
    if not small:
        engines.append(StretchBound(problem, board, leads=not provable))
    return [*engines, Salesman(problem, board)]


class Goal(Protocol):
    """What the engines work towards."""

    @property
    def closed(self) -> bool:
        """Whether it is reached."""


@dataclass
class _Account:
    """`charged` is the work that an engine has had, divided by its share at the time."""

    engine: Engine
    spent: int = 0
    charged: float = 0.0
    running: bool = False


class Portfolio:
    """Whichever thread is free runs the engine that is furthest behind its share.

    Engines of one kind split their share, so that more cores do not starve the single ones.
    `weight` scales each engine's share by what its findings are worth to the goal.
    """

    def __init__(
        self,
        engines: Sequence[Engine],
        goal: Goal,
        stop: threading.Event,
        weight: Callable[[Engine], float] = lambda _: 1.0,
    ) -> None:
        self._accounts = [_Account(engine) for engine in engines]
        self._kinds = Counter(map(type, engines))
        self._goal, self._stop, self._weight = goal, stop, weight
        self._turn = threading.Condition()
        self._clock = 0.0

    def work(self) -> None:
        """Run slices until the bounds meet, the engines are done, or the stop is set."""
        while taken := self._take_turn():
            account, work = taken
            try:
                account.engine.advance(work)
            finally:
                with self._turn:
                    account.running = False
                    self._turn.notify_all()

    def _take_turn(self) -> tuple[_Account, int] | None:
        with self._turn:
            while not self._stop.is_set() and not self._goal.closed:
                idle = (account for account in self._accounts if not account.running)
                if ready := [(a, share) for a in idle if (share := self._share(a.engine))]:
                    account, share = min(ready, key=lambda pair: pair[0].charged)
                    work = min(_LONGEST_SLICE, max(_SHORTEST_SLICE, account.spent // 4))
                    # An engine that has had nothing to do does not save up its turns.
                    self._clock = max(self._clock, account.charged)
                    account.charged = self._clock + work * self._kinds[type(account.engine)] / share
                    account.spent, account.running = account.spent + work, True
                    return account, work
                if not any(account.running for account in self._accounts):
                    break
                self._turn.wait()
        return None

    def _share(self, engine: Engine) -> float:
        return (weight := self._weight(engine)) and weight * engine.share()
