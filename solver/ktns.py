"""Keep Tool Needed Soonest: the best plan for a given order (Tang and Denardo, 1988)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from solver.checking import Check, never
from solver.errors import InputError
from solver.grouping import setup_ends, tool_bits
from solver.instance import Instance
from solver.plan import Change, Plan, Step
from solver.precedence import order_fault
from solver.replay import replayed
from solver.rules import require_plannable, starting_magazine
from solver.shares import only_share


def plan_order(instance: Instance, order: Sequence[str]) -> Plan:
    """Return the plan with the fewest switches for an order, loading early to save stops.

    Args:
        instance: What is to be planned, on one machine.
        order: The names of all planned jobs, as they are to run.
    """
    require_plannable(instance)
    share = only_share(instance)
    if fault := order_fault(share, order):
        raise InputError(fault)
    return plan_setups(share, free_setups(share, order))


def free_setups(share: Instance, order: Sequence[str], check: Check = never) -> list[Sequence[str]]:
    """Return the order in as few setups as its fewest switches allow."""
    index, resident = share.tool_index, share.rules.resident
    needs = []
    for tools in (share.rules.loaded, *map(share.needs.__getitem__, order)):
        check()
        needs.append(tool_bits([index[tool] for tool in tools - resident]))
    ends = setup_ends(needs, share.capacity - len(resident), check)
    return [order[a - 1 : b - 1] for a, b in pairwise([1, *ends]) if a < b]


def plan_setups(share: Instance, setups: Sequence[Sequence[str]], check: Check = never) -> Plan:
    """Return the replayed plan that changes tools only before these setups, and as few as it can.

    Each setup must fit the magazine. One that needs no change becomes part of the one before.
    """
    steps = []
    for step in replayed(share, _steps(share, [setup for setup in setups if setup], check)):
        check()
        steps.append(step)
    return Plan(tuple(steps), share.capacity, starting_magazine(share))


def _steps(instance: Instance, setups: Sequence[Sequence[str]], check: Check) -> Iterator[Step]:
    order = [job for setup in setups for job in setup]
    names, index = instance.tools, instance.tool_index
    resident = {index[tool] for tool in instance.rules.resident}
    pocket_of = {index[tool]: pocket for pocket, tool in starting_magazine(instance).items()}

    # A tool's uses, soonest last, with its index as the tie-break so that plans repeat exactly.
    unused = len(order) * len(names)
    held = set(pocket_of).union(*(map(index.__getitem__, instance.needs[job]) for job in order))
    uses = {tool: [unused + tool] for tool in held}
    for position in reversed(range(len(order))):
        check()
        for tool in map(index.__getitem__, instance.needs[order[position]]):
            uses[tool].append(position * len(names) + tool)
    due = {tool: times.pop() for tool, times in uses.items()}

    unloaded = (tool for tool, when in due.items() if when < unused and tool not in pocket_of)
    awaited = sorted(unloaded, key=due.__getitem__)
    taken = set(pocket_of.values())
    reach = min(instance.capacity, len(taken) + len(awaited))
    empty = (pocket for pocket in range(1, reach + 1) if pocket not in taken)
    filling = dict(zip(awaited, empty, strict=False))
    pocket_of.update(filling)
    changes = [Change(pocket, None, names[tool]) for tool, pocket in filling.items()]

    for setup in setups:
        wanted = [index[tool] for job in setup for tool in instance.needs[job]]
        needed = set(wanted)
        if entering := sorted(needed.difference(pocket_of)):
            idle = sorted(pocket_of.keys() - needed - resident, key=due.__getitem__)
            leaving = sorted(idle[-len(entering) :], key=pocket_of.__getitem__)
            for old, new in zip(leaving, entering, strict=True):
                pocket_of[new] = pocket = pocket_of.pop(old)
                changes.append(Change(pocket, names[old], names[new]))
        for tool in wanted:
            due[tool] = uses[tool].pop()
        for job in setup:
            yield Step(job, tuple(sorted(changes)))
            changes = []
