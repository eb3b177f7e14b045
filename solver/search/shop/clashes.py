"""A bound on the stops, from jobs of which no two fit a magazine together."""

from solver.grouping import tool_bits
from solver.shop_problem import ShopProblem

_MOST_JOBS, _TRIES, _MOST_PICKS = 300, 30, 900


def least_stops(problem: ShopProblem) -> int:
    """Each of those jobs needs a setup of its own, and only a machine's first takes no stop."""
    pockets = max(station.pockets + len(station.resident) for station in problem.stations)
    everywhere = frozenset.intersection(*(station.resident for station in problem.stations))
    largest = sorted(dict.fromkeys(problem.tools), key=len, reverse=True)[:_MOST_JOBS]
    needs = [tool_bits(tools | everywhere) for tools in largest]
    clashes = [
        sum(1 << at for at, other in enumerate(needs) if (tools | other).bit_count() > pockets)
        for tools in needs
    ]
    most = 0
    for first in range(min(len(needs), _TRIES)):
        count, able = 1, clashes[first]
        while able:
            jobs = (job for job in range(len(needs)) if able >> job & 1)
            count, able = count + 1, max((able & clashes[job] for job in jobs), key=int.bit_count)
        most = max(most, count)
        if most * (first + 1) >= _MOST_PICKS:
            break
    return max(0, most - len(problem.stations))
