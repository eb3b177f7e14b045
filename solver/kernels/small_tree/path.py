"""The orders from the root to the current node, and what each job would add in each gap.

Values and windows are those of `tour`.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.basics.jit import Longs, Narrows, NarrowTable, inlined, narrows, unsigned
from solver.kernels.basics.lanes import (
    Narrow,
    larger,
    load_narrow,
    popcount,
    smaller,
    splat_narrow,
    store,
)
from solver.kernels.small_tree import MOST_JOBS
from solver.kernels.small_tree.tables import END_MARK, Tables, count_with_each

PLACES = MOST_JOBS + 2
NEVER = 8000  # Above any cost, and small enough to be added to one.


class Path(NamedTuple):
    """Rows go by the number of jobs placed, so that going back up undoes nothing.

    `value` and `depth` have two such rows: counted from the start, and from the end. The other
    arrays are for the current node. `bits` and `reach` go by place, and the rest hold a lane for
    each job at each place or gap.
    """

    order: NarrowTable
    value: NarrowTable
    depth: NarrowTable
    bits: Longs
    reach: Narrows
    behind: Narrows
    arrival: Narrows
    added: Narrows


def new_path() -> Path:
    """Return a path that holds the empty order."""
    order = np.full((MOST_JOBS + 1, PLACES + MOST_JOBS), END_MARK, np.int16)
    value, depth = np.zeros((2, 2 * (MOST_JOBS + 1), PLACES), np.int16)
    reach, *by_lane = (narrows(PLACES * MOST_JOBS) for _ in range(4))
    return Path(order, value, depth, np.zeros(PLACES, np.int64), reach, *by_lane)


@inlined
def insert(path: Path, length: int, job: int, gap: int) -> None:
    """Make the row after `length` from that one, with the job just after the place `gap`."""
    parent, child = path.order[unsigned(length)], path.order[unsigned(length + 1)]
    store(child, 0, load_narrow(parent, 0))
    store(child, gap + 2, load_narrow(parent, gap + 1))
    child[unsigned(gap + 1)] = job
    for end in range(2):
        row = 2 * length + end
        store(path.value[unsigned(row + 2)], 0, load_narrow(path.value[unsigned(row)], 0))
        store(path.depth[unsigned(row + 2)], 0, load_narrow(path.depth[unsigned(row)], 0))


@inlined
def revalue(tables: Tables, path: Path, length: int, gap: int) -> tuple[int, int]:
    """Bring the values up to date after an insertion. Return the order's loads and its tools."""
    order, bits, used = path.order[unsigned(length)], path.bits, 0
    place = 0
    while place < length + 2:  # As a range, LLVM would make this slow vector gathers.
        bits[unsigned(place)] = tables.bits[unsigned(order[unsigned(place)])]
        used |= bits[unsigned(place)]
        place += 1
    for end in range(2):
        value = path.value[unsigned(2 * length + end)]
        depth = path.depth[unsigned(2 * length + end)]
        origin, stride = (length + 1, -1) if end else (0, 1)
        first = max(1, length - gap) if end else gap + 1
        back = int(depth[unsigned(first - 1)])
        for place in range(first, length + 1):
            at = origin + stride * place
            tools, best = bits[unsigned(at)], -NEVER << 8
            for step in range(1, back + 2):
                tools |= bits[unsigned(at - stride * step)]
                # The low byte keeps the nearest of the best cuts.
                best = max(best, (value[unsigned(place - step)] + popcount(tools) << 8) - step)
            back = -best & 255
            room = tables.room[unsigned(order[unsigned(at)])]
            value[unsigned(place)], depth[unsigned(place)] = (best + back >> 8) - room, back
    last = order[unsigned(length)]
    return int(path.value[unsigned(2 * length), unsigned(length)] + tables.room[last]), used


@inlined
def value_gaps(tables: Tables, path: Path, length: int, credit: Narrow) -> tuple[Narrow, int]:
    """Fill `added` with the loads less the credit. Return each job's least, and the work done.

    As in the wide tree, the best cuts either pass over the new job or cut at it. `arrival` holds
    the best value with which a stretch through the gap reaches each later place.
    """
    forward, backward = unsigned(2 * length), unsigned(2 * length + 1)
    bits, arrival, room = path.bits, path.arrival, load_narrow(tables.room, 0)
    nothing = splat_narrow(-NEVER)
    # A stretch from a cut matters only to gaps whose window holds the cut.
    store(path.reach, 0, splat_narrow(0))
    path.reach[MOST_JOBS] = 0
    for gap in range(length + 1):
        behind = unsigned(length - gap)
        path.reach[unsigned(gap - path.depth[forward, gap])] = (
            gap + 1 + path.depth[backward, behind]
        )
        store(path.behind, (gap + 1) * MOST_JOBS, splat_narrow(path.value[backward, behind]))
        store(arrival, (gap + 1) * MOST_JOBS, nothing)
    store(arrival, 0, nothing)
    passing = ending = nothing
    least, reach, work = splat_narrow(NEVER), 0, 0
    for cut in range(length + 2):
        reach = max(reach, path.reach[cut])
        ahead, tools = splat_narrow(path.value[forward, cut]), bits[cut]
        count = count_with_each(tables, tools)
        starting, over = count + load_narrow(path.behind, cut * MOST_JOBS), nothing
        ends_here = larger(load_narrow(arrival, cut * MOST_JOBS), count + ahead)
        for place in range(cut + 1, reach + 1):
            tools |= bits[unsigned(place)]
            count = count_with_each(tables, tools)
            after = load_narrow(path.behind, place * MOST_JOBS)
            arrived = larger(load_narrow(arrival, place * MOST_JOBS), count + ahead)
            store(arrival, place * MOST_JOBS, arrived)
            starting, over = larger(starting, count + after), larger(over, arrived + after)
        if cut:
            added = larger(passing, ending + starting - room) - credit
            store(path.added, (cut - 1) * MOST_JOBS, added)
            least = smaller(least, added)
        passing, ending, work = over, ends_here, work + 3 + reach - cut
    return least, 2 * work
