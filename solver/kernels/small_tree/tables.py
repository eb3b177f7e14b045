"""Tables that count the tools of a stretch together with each job, for all jobs at once.

A set of tools is one word of four fields. Each field picks a row with a narrow lane for each job.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.basics.jit import Ints, Longs, Narrows, inlined, narrows
from solver.kernels.basics.jobs import Jobs
from solver.kernels.basics.lanes import Narrow, load_narrow
from solver.kernels.insertion_tree.partial_order import smallness_of
from solver.kernels.small_tree import MOST_JOBS, MOST_TOOLS

_FIELDS, _FIELD_BITS = 4, 16
_FIELD_MASK, _ROWS = (1 << _FIELD_BITS) - 1, 1 << MOST_TOOLS // _FIELDS
END_MARK = MOST_JOBS


class Tables(NamedTuple):
    """Room beyond the number of tools changes nothing. It is cut off, so all sums fit 16 bits."""

    job_count: int
    bits: Longs
    room: Narrows
    smallness: Ints
    counts: Narrows


def new_tables(jobs: Jobs) -> Tables:
    """Return the tables of at most MOST_JOBS jobs with at most MOST_TOOLS tools."""
    count = jobs.job_count
    owners = np.repeat(np.arange(count + 2), np.diff(jobs.tools_from))
    bit, field = np.divmod(jobs.tools.astype(np.int64), _FIELDS)
    fields = np.zeros((_FIELDS, MOST_JOBS + 1), np.int64)
    np.bitwise_or.at(fields, (field, owners), 1 << bit)
    used_rows = 1 << -(-jobs.tool_count // _FIELDS)
    counts = narrows(_FIELDS * _ROWS * MOST_JOBS).reshape(_FIELDS, _ROWS, MOST_JOBS)
    unions = fields[:, None, :MOST_JOBS] | np.arange(used_rows)[:, None]
    counts[:, :used_rows] = np.bitwise_count(unions)
    bits = (fields << _FIELD_BITS * np.arange(_FIELDS)[:, None]).sum(axis=0)
    room, smallness = np.zeros(MOST_JOBS + 1, np.int16), np.zeros(MOST_JOBS, np.int32)
    room[:count] = jobs.room[:count].clip(max=jobs.tool_count)
    smallness[:count] = smallness_of(jobs)[:count]
    return Tables(count, bits, room, smallness, counts.ravel())


@inlined
def count_with_each(tables: Tables, tools: int) -> Narrow:
    """Return the number of tools that are among these or belong to a job, for each job."""
    total = load_narrow(tables.counts, (tools & _FIELD_MASK) * MOST_JOBS)
    for field in range(1, _FIELDS):
        row = field * _ROWS + (tools >> field * _FIELD_BITS & _FIELD_MASK)
        total = total + load_narrow(tables.counts, row * MOST_JOBS)
    return total
