"""Drop a child before it is entered, if its job and another cannot both be paid for.

Keep the node's best cuts. Any cuts give a lower bound, and with these kept, what jobs add in
different stretches adds up. Each job is credited with the tools that no placed job uses. If two
jobs share such a tool it is credited twice, which only lowers the bound.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.basics.jit import Longs, Narrows, inlined, narrows, unsigned
from solver.kernels.basics.lanes import (
    Narrow,
    above,
    larger,
    load_narrow,
    popcount,
    smaller,
    splat_narrow,
    store,
)
from solver.kernels.small_tree import MOST_JOBS
from solver.kernels.small_tree.path import NEVER, PLACES, Path
from solver.kernels.small_tree.tables import Tables, count_with_each


class Lookahead(NamedTuple):
    """By gap: the tools of its stretch after it, its stretch, and what the child's job adds there.

    By stretch, with a lane for each job: the least that it adds there in a gap that it fits, and
    the least that it adds to a child of that stretch.
    """

    rest: Longs
    stretch: Narrows
    first_adds: Narrows
    inside: Narrows
    second_adds: Narrows


def new_lookahead() -> Lookahead:
    """Return the arrays to work in."""
    by_lane = (narrows(PLACES * MOST_JOBS) for _ in range(4))
    return Lookahead(np.zeros(PLACES, np.int64), *by_lane)


@inlined
def price_stretches(
    tables: Tables, path: Path, look: Lookahead, length: int, new: Narrow, slack: int
) -> None:
    """Fill the lookahead, for a node whose gaps are valued. `new` counts each job's new tools."""
    depth, bits = path.depth[unsigned(2 * length)], path.bits
    room, never = load_narrow(tables.room, 0), splat_narrow(NEVER)
    stretches, elsewhere = 0, never
    end, start = length + 1, length - depth[unsigned(length)]
    while end:
        tools = bits[unsigned(end)]
        for gap in range(end - 1, start - 1, -1):
            look.rest[unsigned(gap)] = tools
            tools |= bits[unsigned(gap)]
        passing, credit = count_with_each(tables, tools), new + popcount(tools)
        least, tools = never, 0
        for gap in range(start, end):
            tools |= bits[unsigned(gap)]
            rest = count_with_each(tables, look.rest[unsigned(gap)])
            adds = larger(passing, count_with_each(tables, tools) + rest - room) - credit
            store(look.first_adds, gap * MOST_JOBS, adds)
            misfit = (splat_narrow(slack) - load_narrow(path.added, gap * MOST_JOBS)) >> 15
            least = smaller(least, larger(adds, misfit & NEVER))
            look.stretch[unsigned(gap)] = stretches
        store(look.inside, stretches * MOST_JOBS, least)
        store(look.second_adds, stretches * MOST_JOBS, elsewhere)
        stretches, elsewhere = stretches + 1, smaller(elsewhere, least)
        end, start = start, start - depth[unsigned(start)]
    elsewhere = never
    for stretch in range(stretches - 1, -1, -1):
        inside = load_narrow(look.inside, stretch * MOST_JOBS)
        outside = smaller(elsewhere, load_narrow(look.second_adds, stretch * MOST_JOBS))
        # In the child's own stretch the two jobs may share all that they add.
        must_leave = (splat_narrow(NEVER - 1) - inside) >> 15
        store(look.second_adds, stretch * MOST_JOBS, outside & must_leave)
        elsewhere = smaller(elsewhere, inside)


@inlined
def unaffordable(look: Lookahead, job: int, gap: int, slack: int) -> int:
    """Return a bit for each job that costs more than the slack, together with this child."""
    second = load_narrow(look.second_adds, look.stretch[unsigned(gap)] * MOST_JOBS)
    return above(second, slack - look.first_adds[unsigned(gap * MOST_JOBS + job)])
