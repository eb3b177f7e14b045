"""The engines of the method `auto` for a shop, and what each one's findings are worth."""

from solver.instance import Instance
from solver.kernels.job_sets.sweep import MOST_JOBS as MOST_PROVABLE
from solver.kernels.setups.shop import Shop, new_shop
from solver.kernels.setups.store import store_rows
from solver.kernels.shares.labels import MOST_JOBS
from solver.search.board import Engine
from solver.search.portfolio import auto_engines
from solver.search.shop.annealing import SetupAnnealing
from solver.search.shop.board import ShopBoard
from solver.search.shop.clashes import least_stops
from solver.search.shop.exact import ExactSplit
from solver.search.shop.packing import SetupPacking, is_worth_packing
from solver.search.sizes import VAST
from solver.settings import SearchSettings
from solver.shop_problem import ShopProblem

_CHAINS_MEMORY = 1 << 29
_LONGEST_POLISH = 1_000_000_000
_SHORTEST_POLISH = 2_000_000


def polish_work(instance: Instance, threads: int) -> int:
    """Return the work to spend on free stops once all else is proven: at most about a second."""
    uses = sum(map(len, set(instance.needs.values())))
    return min(_LONGEST_POLISH * threads, uses**3 + _SHORTEST_POLISH)


class Team:
    """The searches over orders lead where switches decide all. Elsewhere they give a bound."""

    def __init__(self, problem: ShopProblem, board: ShopBoard, settings: SearchSettings) -> None:
        self._board, orders = board, board.orders
        threads, seed = settings.threads, settings.seed * 4096
        self._ordering: list[Engine] = []
        if not orders.board.closed:
            order_threads = threads if orders.settles_all else 1
            self._ordering = auto_engines(
                orders.reduction.problem, orders.board, order_threads, settings.seed
            )
        shop = new_shop(problem)
        chains = range(max(1, min(threads, _CHAINS_MEMORY // _chain_bytes(shop))))
        self.engines = [
            *self._ordering,
            *(SetupAnnealing(problem, shop, board, seed + n) for n in chains),
        ]
        if len(problem) <= MOST_JOBS and not orders.settles_all:
            self.engines.append(ExactSplit(problem, board))
        if is_worth_packing(problem):
            self.engines += [SetupPacking(problem, board, seed + n) for n in range(threads)]
        board.least_stops = least_stops(problem)
        self._setups_weight = 1.0
        if orders.settles_all:
            self._setups_weight = 0.25 if MOST_PROVABLE < len(problem) <= VAST else 0.05

    def weight(self, engine: Engine) -> float:
        """Return by how much to scale the engine's own claim on the time."""
        board = self._board
        if engine not in self._ordering:
            return self._setups_weight
        if board.is_proven or board.orders.board.closed:
            return 0.0
        return 1.0 if board.orders.settles_all else 0.02


def _chain_bytes(shop: Shop) -> int:
    row = 8 * int(shop.bits.shape[1]) + 100
    return store_rows(shop) * row + 12 * shop.machine_count * shop.job_count
