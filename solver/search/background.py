"""A search on threads of its own, so that its caller stays free to report and to stop."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

from solver.arranging import dealt_out
from solver.figures import LATE, Score
from solver.schedule import Layout, Schedule
from solver.search.paper import PaperSearch
from solver.search.portfolio import Portfolio
from solver.search.shop.board import BestSetups, ShopBoard
from solver.search.shop.orders import Orders
from solver.search.shop.scoring import score_of
from solver.search.shop.team import Team, polish_work
from solver.settings import SearchSettings
from solver.shop_bounds import CountedBounds
from solver.shop_problem import ShopProblem


class Standing(NamedTuple):
    """The bounds that hold for every plan, and the score that is proven best, if one is."""

    bounds: Score
    proof: Score | None
    nodes: int


class Search:
    """Starts at once, to look for a better schedule than the one given."""

    def __init__(
        self, schedule: Schedule, counted: CountedBounds, settings: SearchSettings
    ) -> None:
        self._counted = counted
        self._orders: Orders | None = None
        self._shop: tuple[ShopProblem, ShopBoard] | None = None
        self._stop = threading.Event()
        self._threads = ThreadPoolExecutor(settings.threads, "search")
        self._main = self._threads.submit(self._search, schedule, settings)

    def standing(self) -> Standing:
        """Return what has been proved so far."""
        if self._shop:
            board = self._shop[1]
            return Standing(board.bounds, board.proof, board.nodes + board.orders.board.nodes)
        if orders := self._orders:
            return Standing(self._counted.given(orders.least_switches), None, orders.board.nodes)
        return Standing(self._counted.given(), None, 0)

    def best_order(self) -> tuple[list[str], int] | None:
        """Return the best order and its switches, if one was found and orders are plans."""
        if (orders := self._orders) and (orders.settles_all or not self._shop):
            order, switches = orders.best_order()
            if order:
                return orders.reduction.names(order), switches
        return None

    def best_layout(self) -> tuple[Layout, Score] | None:
        """Return the best setups and their score, if any beat the schedule that was given."""
        if self._shop:
            problem, board = self._shop
            if (best := board.best) is not board.start:
                return problem.layout(best.setups), best.score
        return None

    def wait(self, seconds: float) -> bool:
        """Return whether the search ended in that time. Raise what it raised."""
        if ended := bool(wait([self._main], seconds).done):
            self._main.result()
        return ended

    def stop(self) -> None:
        """Have the threads end after their slices."""
        self._stop.set()

    def _search(self, schedule: Schedule, settings: SearchSettings) -> None:
        try:
            orders = Orders(schedule)
            if self._stop.is_set():
                return
            if settings.method == "auto":
                self._run_team(schedule, orders, settings)
            else:
                self._run_paper_method(orders, settings)
        finally:
            self._threads.shutdown(wait=False)

    def _run_paper_method(self, orders: Orders, settings: SearchSettings) -> None:
        self._orders, board = orders, orders.board
        if not board.closed:
            method, s, t, seed = settings.method, settings.s, settings.t, settings.seed
            engine = PaperSearch(orders.reduction.problem, board, method, s, t, seed)
            self._then_stop(Portfolio([engine], board, self._stop).work)

    def _run_team(self, schedule: Schedule, orders: Orders, settings: SearchSettings) -> None:
        problem = orders.shop_problem(schedule.instance)
        start = BestSetups(problem.setups(schedule.layout), schedule.score)
        polish = polish_work(schedule.instance, settings.threads)
        board = ShopBoard(start, self._counted, orders, polish)
        self._shop, self._orders = (problem, board), orders
        if schedule.score[LATE] > board.bounds[LATE]:
            by_due = problem.setups(
                dealt_out(schedule.instance, [job for (job,) in problem.members])
            )
            board.offer(by_due, score_of(problem, by_due))
        if self._stop.is_set():
            return
        team = Team(problem, board, settings)
        work = Portfolio(team.engines, board, self._stop, team.weight).work
        others = [
            self._threads.submit(self._then_stop, work) for _ in team.engines[1 : settings.threads]
        ]
        self._then_stop(work)
        for other in others:
            other.result()

    def _then_stop(self, work: Callable[[], None]) -> None:
        try:
            work()
        finally:
            self.stop()
