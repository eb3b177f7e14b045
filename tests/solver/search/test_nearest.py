import random
from dataclasses import replace

from solver.kernels.basics.jobs import new_jobs
from solver.reduction import Problem
from solver.search.board import Board
from solver.search.nearest import NearestNext
from tests.solver import oracle


def best_of(problem):
    board = Board(10**6)
    oracle.run_out(board, NearestNext(problem, new_jobs(problem.tools, problem.room), board))
    return board.best


def test_the_order_is_lawful_and_rightly_counted():
    for seed in range(60):
        problem = replace(oracle.random_problem(seed, 25), before=())
        order, reloads = best_of(problem)
        assert oracle.is_lawful(problem, order), seed
        assert reloads == oracle.reloads(problem, order), seed


def test_shuffled_families_come_together():
    needs = [range(5 * family, 5 * family + 5) for family in range(20)] * 3
    assert best_of(Problem.of(random.Random(0).sample(needs, 60), 5)).reloads == 0
