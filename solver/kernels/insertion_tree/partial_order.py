"""A partial order, and the loads after putting each waiting job into each of its gaps.

Values and windows are those of `tour`. Sixteen waiting jobs are valued at a time, one a lane.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.basics.jit import (
    Cell,
    IndexTable,
    Indices,
    Ints,
    IntTable,
    cell,
    indices,
    inlined,
    ints,
    unsigned,
)
from solver.kernels.basics.jobs import Jobs, bit_sets
from solver.kernels.basics.lanes import (
    LANES,
    Lanes,
    count_bits,
    larger,
    load,
    popcount,
    splat,
    store,
)
from solver.kernels.orders.tour import NO_LIMIT


class Waiting(NamedTuple):
    """The jobs that are not placed, a slot each, with their tools word after word."""

    job: Indices
    room: Ints
    smallness: Ints
    bits: Indices


class Partial(NamedTuple):
    """Some of the jobs in order, between two end marks.

    `value` and `depth` have a row for each end that they count from, and `known` says how many
    places of each row still hold.
    """

    job_count: int
    bits: IndexTable
    room: Ints
    smallness: Ints
    order: Indices
    length: Cell
    waiting: Waiting
    value: IntTable
    depth: IntTable
    known: Ints
    used: Indices
    union: Indices
    arrival: Ints
    gap_loads: Ints
    work: Cell


def smallness_of(jobs: Jobs) -> Ints:
    """Return how many more pockets each job leaves spare than the largest does, up to 64."""
    spare = jobs.room - np.diff(jobs.tools_from)
    return np.array((spare - spare[: jobs.job_count].min()).clip(0, 64), np.int32)


def new_partial(jobs: Jobs) -> Partial:
    """Return a partial order that `place_jobs` has yet to fill."""
    bits, places, slots = bit_sets(jobs), jobs.job_count + 2, jobs.job_count + LANES
    return Partial(
        job_count=jobs.job_count,
        bits=bits,
        room=jobs.room,
        smallness=smallness_of(jobs),
        order=indices(places),
        length=cell(),
        waiting=Waiting(indices(slots), ints(slots), ints(slots), indices(slots * bits.shape[1])),
        value=np.zeros((2, places), np.int32),
        depth=np.zeros((2, places), np.int32),
        known=ints(2),
        used=indices(bits.shape[1]),
        union=indices(bits.shape[1]),
        arrival=ints(places * LANES),
        gap_loads=ints(places * LANES),
        work=cell(),
    )


@inlined
def place_jobs(partial: Partial, length: int, sequence: Indices) -> None:
    """Begin from the first jobs in `order`. The rest wait, the earliest in `sequence` last."""
    partial.order[0] = partial.order[length + 1] = partial.job_count
    partial.length[0] = length
    partial.known[0] = partial.known[1] = 0
    is_placed = partial.arrival
    for job in range(partial.job_count):
        is_placed[job] = False
    for place in range(1, length + 1):
        is_placed[partial.order[place]] = True
    slot = partial.job_count - length
    for rank in range(partial.job_count):
        if not is_placed[sequence[rank]]:
            slot -= 1
            _seat(partial, sequence[rank], slot)
    partial.work[0] += 2 * partial.job_count * (2 + len(partial.union))


@inlined
def _seat(partial: Partial, job: int, slot: int) -> None:
    waiting = partial.waiting
    waiting.job[slot], waiting.room[slot] = job, partial.room[job]
    waiting.smallness[slot] = partial.smallness[job]
    for word in range(len(partial.union)):
        waiting.bits[word * len(waiting.job) + slot] = partial.bits[job, word]


@inlined
def bring_last(partial: Partial, slot: int) -> None:
    """Make the job in this slot the next to be inserted."""
    last = partial.job_count - partial.length[0] - 1
    job = partial.waiting.job[slot]
    _seat(partial, partial.waiting.job[last], slot)
    _seat(partial, job, last)


@inlined
def insert(partial: Partial, gap: int) -> None:
    """Put the last waiting job just after the place `gap`."""
    length = partial.length[0]
    for place in range(length + 1, gap, -1):
        partial.order[unsigned(place + 1)] = partial.order[unsigned(place)]
    partial.order[gap + 1] = partial.waiting.job[partial.job_count - length - 1]
    partial.length[0] = length + 1
    _forget(partial, gap, length - gap)


@inlined
def withdraw(partial: Partial, gap: int) -> None:
    """Undo the latest `insert`."""
    length = partial.length[0] - 1
    for place in range(gap + 1, length + 2):
        partial.order[unsigned(place)] = partial.order[unsigned(place + 1)]
    partial.length[0] = length
    _forget(partial, gap, length - gap)


@inlined
def _forget(partial: Partial, head: int, tail: int) -> None:
    partial.known[0] = min(partial.known[0], head)
    partial.known[1] = min(partial.known[1], tail)


@inlined
def revalue(partial: Partial) -> int:
    """Bring the values up to date, from both ends, and return the order's loads."""
    length, bits, union = partial.length[0], partial.bits, partial.union
    for end in range(2):
        origin, stride = (length + 1, -1) if end else (0, 1)
        for place in range(partial.known[end] + 1, length + 1):
            job = partial.order[unsigned(origin + stride * place)]
            head = bits[job, 0]
            for word in range(1, len(union)):
                union[word] = bits[job, word]
            best, depth = -NO_LIMIT, 0
            for back in range(1, partial.depth[end, unsigned(place - 1)] + 2):
                other = partial.order[unsigned(origin + stride * (place - back))]
                head |= bits[other, 0]
                total = partial.value[end, unsigned(place - back)] + popcount(head)
                for word in range(1, len(union)):
                    union[word] |= bits[other, word]
                    total += popcount(union[word])
                depth = back if total > best else depth
                best = max(best, total)
            partial.value[end, unsigned(place)] = best - partial.room[job]
            partial.depth[end, unsigned(place)] = depth
            partial.work[0] += 4 + 2 * depth * len(union)
        partial.known[end] = length
    return int(partial.value[0, length] + partial.room[partial.order[length]])


@inlined
def count_placed(partial: Partial) -> int:
    """Gather the placed jobs' tools in `used`, and return how many they are."""
    total = 0
    for word in range(len(partial.used)):
        used = 0
        for place in range(1, partial.length[0] + 1):
            used |= partial.bits[partial.order[place], word]
        partial.used[word] = used
        total += popcount(used)
    return total


@inlined
def count_with_placed(partial: Partial, slot: int) -> Lanes:
    """Return how many tools are `used` or belong to a job, for each job from this slot on."""
    waiting, total = partial.waiting, splat(0)
    for word in range(len(partial.used)):
        own = load(waiting.bits, word * len(waiting.job) + slot)
        total = total + count_bits(own | partial.used[word])
    return total


@inlined
def value_gaps(partial: Partial, slot: int) -> None:
    """Fill `gap_loads` for the jobs from this slot on.

    The best cuts either pass over the new job, in one stretch from a cut before its gap to a
    cut after it, or cut at it. `arrival` holds the best value with which a stretch through the
    gap reaches each later place.
    """
    length, bits, union, waiting = partial.length[0], partial.bits, partial.union, partial.waiting
    value, depth, arrival = partial.value, partial.depth, partial.arrival
    room, head_bits = load(waiting.room, slot), load(waiting.bits, slot)
    nothing = splat(-NO_LIMIT // 2)
    for place in range(length + 2):
        store(arrival, place * LANES, nothing)
    passing = ending = nothing
    last_gap = 0
    for cut in range(length + 2):
        # A stretch from this cut matters only to gaps whose window holds the cut.
        while last_gap < length and last_gap + 1 - depth[0, unsigned(last_gap + 1)] <= cut:
            last_gap += 1
        reach = last_gap + 1 + depth[1, unsigned(length - last_gap)]
        ahead = value[0, unsigned(cut)]
        head = head_bits
        for word in range(1, len(union)):
            union[word] = 0
        starting = over = nothing
        for place in range(cut, reach + 1):
            job = partial.order[unsigned(place)]
            head = head | bits[job, 0]
            tools = count_bits(head)
            for word in range(1, len(union)):
                union[word] |= bits[job, word]
                own = load(waiting.bits, word * len(waiting.job) + slot)
                tools = tools + count_bits(own | union[word])
            behind = value[1, unsigned(length + 1 - place)]
            arrived = larger(load(arrival, place * LANES), tools + ahead)
            store(arrival, place * LANES, arrived)
            starting = larger(starting, tools + behind)
            over = larger(over, arrived + behind) if place > cut else over
        if cut:
            store(partial.gap_loads, (cut - 1) * LANES, larger(passing, ending + starting - room))
        passing, ending = over, load(arrival, cut * LANES)
        partial.work[0] += 8 + (reach - cut) * (1 + len(union))
