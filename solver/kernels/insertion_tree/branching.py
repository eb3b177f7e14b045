"""The children of a node in the insertion tree: which job comes next, and what each gap costs."""

from typing import NamedTuple

import numpy as np

from solver.kernels.basics.jit import Indices, Ints, IntTable, inlined, ints
from solver.kernels.basics.lanes import LANES, Lanes, larger, load, smaller, splat, store
from solver.kernels.insertion_tree.partial_order import (
    Partial,
    bring_last,
    count_placed,
    count_with_placed,
    revalue,
    value_gaps,
)
from solver.kernels.orders.tour import NO_LIMIT

# A gap's weight is a power of 2, with the exponent in sixteenths: 2^(11/16) is about 1.6.
_PER_RELOAD, _AT_NO_COST, _HIGHEST = 11, 200, 287


class Branching(NamedTuple):
    """How a tree grows. `precedes[a, b]` tells whether a must run before b, if any job must.

    The paper's tree inserts the jobs of `sequence` in turn, and a node costs its switches. These
    are brought to the scale of reloads: loads less `credit[length]`, and at least `floor`. It
    keeps the `keep` cheapest children, and with `only_ties` none dearer than the first.

    With no `credit`, the tree is the strengthened one: a node costs its reloads, and every
    waiting job is tried.
    """

    fixed: int
    reversible: bool
    precedes: IntTable
    sequence: Indices
    credit: Ints
    floor: int
    keep: int
    only_ties: bool
    earliest: Ints
    latest: Ints
    freedom: Ints


def new_branching(count: int, fixed: int, before: tuple[tuple[int, int], ...]) -> Branching:
    """Return the strengthened tree's branching. In each pair, the first job is the lower."""
    precedes = np.zeros((count, count) if before else (0, 0), np.int32)
    for earlier, later in sorted(before, reverse=True):
        precedes[earlier] |= precedes[later]
        precedes[earlier, later] = True
    return Branching(
        fixed=fixed,
        reversible=not fixed and not before,
        precedes=precedes,
        sequence=np.arange(count, dtype=np.uint32),
        credit=ints(0),
        floor=0,
        keep=count + 1,
        only_ties=False,
        earliest=ints(LANES),
        latest=ints(LANES),
        freedom=ints(LANES),
    )


@inlined
def branch(branching: Branching, partial: Partial, target: int, costs: Ints) -> bool:
    """Choose the next job and write the cost of each gap. False if no child can meet the target.

    Inserting jobs never removes reloads (Lemma 2 of the paper). So if one waiting job fits in
    no gap, no complete order below this node meets the target.
    """
    length = partial.length[0]
    waiting = partial.job_count - length
    in_turn = len(branching.credit) > 0
    own_cost = revalue(partial) - count_placed(partial)
    chosen, least = 0, 2 * NO_LIMIT
    for slot in range(waiting - 1 if in_turn else 0, waiting, LANES):
        lanes = min(LANES, waiting - slot)
        value_gaps(partial, slot)
        _bound_gaps(branching, partial, slot, lanes)
        credit = (
            splat(branching.credit[length + 1]) if in_turn else count_with_placed(partial, slot)
        )
        store(branching.freedom, 0, _weigh_gaps(branching, partial, slot, credit, target, own_cost))
        tightest = 0
        for lane in range(1, lanes):
            tightest = lane if branching.freedom[lane] < branching.freedom[tightest] else tightest
        if not branching.freedom[tightest]:
            return False
        if branching.freedom[tightest] < least:
            chosen, least = slot + tightest, branching.freedom[tightest]
            for gap in range(length + 1):
                lawful = branching.earliest[tightest] <= gap <= branching.latest[tightest]
                costs[gap] = partial.gap_loads[gap * LANES + tightest] if lawful else NO_LIMIT
    bring_last(partial, chosen)
    partial.work[0] += 60 + 8 * length
    return True


@inlined
def _bound_gaps(branching: Branching, partial: Partial, slot: int, lanes: int) -> None:
    """Find the gaps that the rules allow each job.

    An order and its reverse cost the same (Theorem 2), so the second job goes after the first.
    """
    length = partial.length[0]
    lowest = 1 if branching.reversible and length == 1 else branching.fixed
    store(branching.earliest, 0, splat(lowest))
    store(branching.latest, 0, splat(length))
    if len(branching.precedes):
        for lane in range(lanes):
            job = partial.waiting.job[slot + lane]
            for place in range(lowest + 1, length + 1):
                if branching.precedes[partial.order[place], job]:
                    branching.earliest[lane] = place
                if branching.precedes[job, partial.order[place]]:
                    branching.latest[lane] = min(branching.latest[lane], place - 1)
        partial.work[0] += 2 * lanes * length


@inlined
def _weigh_gaps(
    branching: Branching, partial: Partial, slot: int, credit: Lanes, target: int, own_cost: int
) -> Lanes:
    """Turn the gaps' loads into costs, and sum the weights of the gaps where a job fits."""
    earliest, latest = load(branching.earliest, 0), load(branching.latest, 0)
    smallness = load(partial.waiting.smallness, slot)
    freedom = splat(0)
    for gap in range(partial.length[0] + 1):
        cost = larger(load(partial.gap_loads, gap * LANES) - credit, branching.floor)
        store(partial.gap_loads, gap * LANES, cost)
        misfit = ((splat(target) - cost) | (splat(gap) - earliest) | (latest - gap)) >> 31
        weight = gap_weight(cost - own_cost, smallness)
        freedom = freedom + weight - (weight & misfit)
    return freedom


@inlined
def gap_weight(added: Lanes, smallness: Lanes) -> Lanes:
    """Return a guess at the size of a child's subtree, which each added reload divides by 1.6.

    Of jobs that are otherwise level, the largest has the least.
    """
    sixteenths = smaller(larger(smallness + _AT_NO_COST - added * _PER_RELOAD, 0), _HIGHEST)
    weight: Lanes = ((sixteenths & 15) + 16) << (sixteenths >> 4)
    return weight


@inlined
def take_cheapest(branching: Branching, costs: Ints, gaps: int, target: int) -> tuple[int, int]:
    """Strike off the cheapest gap and return it with its cost, or gap -1 if none is in target."""
    cheapest, least = -1, target + 1
    for gap in range(gaps):
        cheapest = gap if costs[gap] < least else cheapest
        least = min(least, costs[gap])
    if cheapest >= 0:
        costs[cheapest] = NO_LIMIT
        if branching.only_ties:
            for gap in range(gaps):
                costs[gap] = costs[gap] if costs[gap] == least else NO_LIMIT
    return cheapest, least
