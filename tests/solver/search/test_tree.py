import pytest

from solver.search import tree, walks
from solver.search.tree import Frontier, TreeSearch
from tests.solver import oracle


@pytest.fixture(autouse=True, params=["small where it fits", "wide"])
def _either_kernel(request, monkeypatch):
    if request.param == "wide":
        monkeypatch.setattr(walks, "MOST_JOBS", 0)


def searched(problem, searchers=1, work=100_000):
    board = oracle.new_board(problem)
    frontier = Frontier(problem, board)
    engines = [TreeSearch(frontier, 1.0, alone=searchers == 1) for _ in range(searchers)]
    oracle.run_out(board, *engines, work=work)
    return board


@pytest.mark.parametrize("searchers", [1, 3])
def test_the_tree_alone_finds_and_proves_the_optimum(searchers):
    for seed in range(80):
        problem = oracle.random_problem(seed)
        board = searched(problem, searchers, work=1)
        oracle.assert_solved(problem, board, oracle.fewest_reloads(problem))


def test_sharing_out_a_larger_tree_loses_no_subtree():
    for seed in range(40):
        problem = oracle.random_problem(seed, 11)
        oracle.assert_solved(problem, searched(problem, 4, work=2000), searched(problem).bound)


def test_a_part_of_a_large_problem_gives_its_own_optimum_as_the_bound(monkeypatch):
    monkeypatch.setattr(tree, "_MOST_JOBS", 5)
    for seed in range(40):
        problem = oracle.random_problem(seed, 9)
        board = searched(problem, 2)
        assert (board.bound, board.best.order) == (oracle.fewest_reloads(problem.largest(5)), ())
