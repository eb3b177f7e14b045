"""One thread's way through the strengthened insertion tree, by whichever kernel suits."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from solver.kernels.basics.jobs import Jobs, new_jobs
from solver.kernels.insertion_tree.branching import new_branching
from solver.kernels.insertion_tree.depth_first import descend, new_tree
from solver.kernels.orders.tour import NO_LIMIT
from solver.kernels.small_tree import MOST_JOBS, MOST_TOOLS
from solver.kernels.small_tree.descent import descend_small, new_small_tree
from solver.kernels.small_tree.tables import Tables, new_tables
from solver.reduction import Problem


class Leg(NamedTuple):
    """How a slice of a walk ended, and what it took."""

    outcome: int
    nodes: int
    work: int


class Walk(Protocol):
    """A depth-first search of one subtree after another."""

    def go(self, root: list[int] | None, target: int, work: int) -> Leg:
        """Look for an order of at most that many reloads: below a new root, or else onwards."""

    def found(self) -> tuple[list[int], int]:
        """Return the order that was just found, and its reloads."""

    def split_off(self, target: int) -> list[list[int]]:
        """Give up the children that wait nearest the root, as roots for other walks."""


def walk_maker(problem: Problem) -> Callable[[], Walk]:
    """Return a function that makes a walk for each thread. They share what does not change."""
    jobs = new_jobs(problem.tools, problem.room)
    if jobs.job_count <= MOST_JOBS and jobs.tool_count <= MOST_TOOLS and not problem.before:
        return partial(SmallWalk, problem, new_tables(jobs))
    return partial(WideWalk, problem, jobs)


class WideWalk:
    """For any number of jobs and tools, under every rule."""

    def __init__(self, problem: Problem, jobs: Jobs) -> None:
        self._tree = new_tree(jobs, new_branching(len(problem), problem.fixed, problem.before))

    def go(self, root: list[int] | None, target: int, work: int) -> Leg:
        tree = self._tree
        if root:
            tree.partial.order[1 : len(root) + 1] = root
        tree.nodes[0] = 0
        outcome = descend(tree, -1 if root is None else len(root), target, work)
        return Leg(outcome, int(tree.nodes[0]), int(tree.partial.work[0]))

    def found(self) -> tuple[list[int], int]:
        return self._tree.partial.order[1:-1].tolist(), int(self._tree.found_cost[0])

    def split_off(self, target: int) -> list[list[int]]:
        tree, nearest = self._tree, None
        length = int(tree.partial.length[0])
        order: list[int] = tree.partial.order[1 : length + 1].tolist()
        for level in reversed(range(int(tree.root[0]), length)):
            job = order.pop(tree.gap[level])
            is_last = level + 1 == tree.partial.job_count
            if not is_last and tree.costs[level, : level + 1].min() <= target:
                nearest = level, job, order.copy()
        if nearest is None:
            return []
        level, job, order = nearest
        costs = tree.costs[level, : level + 1]
        dearest_first = [gap for gap in np.argsort(-costs, kind="stable") if costs[gap] <= target]
        costs[:] = NO_LIMIT
        return _children(order, job, dearest_first)


class SmallWalk:
    """For problems that fit the small tree's tables, and have no before pairs."""

    def __init__(self, problem: Problem, tables: Tables) -> None:
        self._tree = new_small_tree(tables, problem.fixed)

    def go(self, root: list[int] | None, target: int, work: int) -> Leg:
        tree = self._tree
        if root:
            tree.next_job[: len(root)] = root
        tree.nodes[0] = 0
        outcome = descend_small(tree, -1 if root is None else len(root), target, work)
        return Leg(outcome, int(tree.nodes[0]), int(tree.work[0]))

    def found(self) -> tuple[list[int], int]:
        return self._order(self._tree.tables.job_count), int(self._tree.found_cost[0])

    def split_off(self, target: int) -> list[list[int]]:
        tree = self._tree
        for level in range(int(tree.root[0]), int(tree.length[0])):
            if bits := int(tree.open_gaps[level]):
                tree.open_gaps[level] = 0
                gaps = [gap for gap in range(level + 1) if bits >> gap & 1]
                return _children(self._order(level), int(tree.next_job[level]), gaps)
        return []

    def _order(self, length: int) -> list[int]:
        return [*map(int, self._tree.path.order[length, 1 : length + 1])]


def _children(order: list[int], job: int, gaps: list[int]) -> list[list[int]]:
    return [[*order[:gap], job, *order[gap:]] for gap in gaps]
