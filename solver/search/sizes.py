"""The sizes at which the engines change, and so the kernels that a run needs. Imports no numba."""

from solver.instance import Instance
from solver.kernels import small_tree
from solver.kernels.compiling.families import LARGE_BOUNDS, ORDERS, SETUPS, WIDE_TREE

SURE_TO_FINISH = 26  # Up to this many jobs, the set search often overtakes the tree at the end.
LARGE = 128  # Past this many, annealing still gains after many seconds, and proofs seldom come.
VAST = 1500  # Past this many, only the quickest engines get anywhere in a minute.


def families_for(instance: Instance, method: str) -> list[str]:
    """Return the families of kernels that the method may call. The reduction only shrinks it."""
    if method != "auto":
        return [WIDE_TREE]
    jobs = len(instance.needs) + 1  # The loaded tools may be one more.
    if jobs > SURE_TO_FINISH:
        return [ORDERS, SETUPS, LARGE_BOUNDS, WIDE_TREE]
    if len(instance.tools) > small_tree.MOST_TOOLS or instance.rules.before:
        return [ORDERS, SETUPS, WIDE_TREE]
    return [ORDERS, SETUPS]
