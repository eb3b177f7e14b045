"""The small tree, depth first. It has the nodes of the wide one, less those that it foresees."""

from typing import NamedTuple

import numpy as np

from solver.kernels.basics.jit import Cell, Ints, Longs, cell, inlined, ints, kernel, unsigned
from solver.kernels.basics.lanes import LANES, above, load, popcount, splat, store
from solver.kernels.basics.outcome import EXHAUSTED, FOUND, PAUSED
from solver.kernels.insertion_tree.branching import gap_weight
from solver.kernels.small_tree import MOST_JOBS
from solver.kernels.small_tree.lookahead import (
    Lookahead,
    new_lookahead,
    price_stretches,
    unaffordable,
)
from solver.kernels.small_tree.path import NEVER, Path, insert, new_path, revalue, value_gaps
from solver.kernels.small_tree.tables import Tables, count_with_each


class SmallTree(NamedTuple):
    """By the number of jobs placed: the job that comes next, a bit for each of its gaps that has
    yet to be entered, and a bit for each job that waits.
    """

    tables: Tables
    path: Path
    lookahead: Lookahead
    fixed: int
    next_job: Longs
    open_gaps: Longs
    waiting: Longs
    freedom: Ints
    length: Cell
    root: Cell
    nodes: Cell
    work: Cell
    found_cost: Cell


def new_small_tree(tables: Tables, fixed: int) -> SmallTree:
    """Return a tree with no root yet. It knows no before pairs."""
    next_job, open_gaps, waiting = np.zeros((3, MOST_JOBS + 1), np.int64)
    waiting[0] = (1 << tables.job_count) - 1
    by_length, cells = (next_job, open_gaps, waiting), [cell() for _ in range(5)]
    return SmallTree(
        tables, new_path(), new_lookahead(), fixed, *by_length, ints(MOST_JOBS), *cells
    )


@kernel
def descend_small(tree: SmallTree, root: int, target: int, work: int) -> int:
    """Look for a complete order that costs at most `target`, which may fall between calls.

    Unless `root` is negative, start below that many jobs of `next_job`. On FOUND the order is in
    the path's last row, and the next call goes on from there.
    """
    tables, path = tree.tables, tree.path
    entered, length, gap = root >= 0, tree.length[0], 0
    if entered:
        length, tree.root[0] = 0, root
    tree.work[0], outcome = 0, PAUSED
    while True:
        row = unsigned(length)
        if entered:
            loads, used = revalue(tables, path, length, gap)
            slack, tree.open_gaps[row] = target - loads + popcount(used), 0
            if length < tree.root[0]:
                tree.open_gaps[row] = 1 << length
            elif slack >= 0 and tree.waiting[row]:
                tree.open_gaps[row] = _branch(tree, length, loads, used, slack)
            elif slack >= 0:
                tree.found_cost[0], outcome = target - slack, FOUND
                break
        if tree.work[0] >= work:
            break
        gaps = tree.open_gaps[row]
        entered = gaps != 0
        if entered:
            gap, tree.open_gaps[row] = _lowest(gaps), gaps & gaps - 1
            insert(path, length, tree.next_job[row], gap)
            length += 1
            tree.waiting[unsigned(length)] = tree.waiting[row] ^ 1 << tree.next_job[row]
            tree.nodes[0] += 1
        elif length == tree.root[0]:
            outcome = EXHAUSTED
            break
        else:
            length -= 1
    tree.length[0] = length
    return outcome


@inlined
def _lowest(bits: int) -> int:
    return popcount((bits & -bits) - 1)


@inlined
def _branch(tree: SmallTree, length: int, loads: int, used: int, slack: int) -> int:
    """Choose the next job, and return the gaps where it may go.

    There are none if any waiting job fits nowhere (Lemma 2). An order and its reverse cost the
    same (Theorem 2), so with no fixed jobs the second job goes after the first.
    """
    tables, path, waiting = tree.tables, tree.path, tree.waiting[unsigned(length)]
    slack = min(slack, NEVER // 2)  # No order costs that much.
    new = count_with_each(tables, used) - popcount(used)
    least, work = value_gaps(tables, path, length, new + loads)
    tree.work[0] += 20 + work
    if above(least, slack) & waiting:
        return 0
    tree.work[0] += 14 * length
    first_gap = max(tree.fixed, int(length == 1))
    job = tree.next_job[unsigned(length)] = _tightest(tree, first_gap, length, slack)
    price_stretches(tables, path, tree.lookahead, length, new, slack)
    gaps, others = 0, waiting ^ 1 << job
    for gap in range(first_gap, length + 1):
        fits = path.added[unsigned(gap * MOST_JOBS + job)] <= slack
        gaps |= (fits & (unaffordable(tree.lookahead, job, gap, slack) & others == 0)) << gap
    return gaps


@inlined
def _tightest(tree: SmallTree, first_gap: int, length: int, slack: int) -> int:
    """Return the waiting job whose gaps weigh least."""
    for half in range(0, MOST_JOBS, LANES):
        freedom, smallness = splat(0), load(tree.tables.smallness, half)
        for gap in range(first_gap, length + 1):
            added = load(tree.path.added, gap * MOST_JOBS + half)
            freedom = freedom + (gap_weight(added, smallness) & (added - slack - 1) >> 31)
        store(tree.freedom, half, freedom)
    waiting, least = tree.waiting[unsigned(length)], 1 << 62
    while waiting:
        job = _lowest(waiting)
        least, waiting = min(least, tree.freedom[job] * MOST_JOBS + job), waiting & waiting - 1
    return least & MOST_JOBS - 1
