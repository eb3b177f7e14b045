import random
from dataclasses import replace
from itertools import permutations

from solver.kernels.basics.jobs import new_jobs
from solver.kernels.basics.outcome import EXHAUSTED, FOUND
from solver.kernels.small_tree import MOST_JOBS, MOST_TOOLS
from solver.kernels.small_tree.descent import descend_small, new_small_tree
from solver.kernels.small_tree.tables import new_tables
from solver.reduction import Problem
from tests.solver import oracle


def small_problems(count, jobs):
    """Yield seeds and problems, from tight to roomy, some with tools that one job alone uses."""
    for seed in range(count):
        chance = random.Random(seed)
        size, tools = chance.choice(jobs), chance.choice([6, 12, 25, MOST_TOOLS])
        capacity = chance.randint(tools // 4 + 1, 3 * tools // 4)
        least = chance.choice([0, capacity // 2, capacity - 1])
        needs = [chance.sample(range(tools), chance.randint(least, capacity)) for _ in range(size)]
        for job in chance.sample(range(size), 2):
            needs[job] += range(100 * job + 100, 100 * job + 100 + capacity - len(needs[job]))
        yield seed, Problem.of(needs, capacity, chance.choice([0, 0, 1, 2]))


def tree_of(problem, root):
    tree = new_small_tree(new_tables(new_jobs(problem.tools, problem.room)), problem.fixed)
    tree.next_job[: len(root)] = root
    return tree


def branched(problem, root, target):
    tree = tree_of(problem, root)
    descend_small(tree, len(root), target, 1)
    return tree


def inserted(order, job):
    return [[*order[:gap], job, *order[gap:]] for gap in range(len(order) + 1)]


def found_orders(problem, target):
    tree, root, orders = tree_of(problem, range(problem.fixed)), problem.fixed, []
    while descend_small(tree, root, target, 10**9) == FOUND:
        orders.append(tuple(tree.path.order[len(problem), 1 : len(problem) + 1].tolist()))
        assert tree.found_cost[0] == oracle.reloads(problem, orders[-1])
        root = -1
    return orders


def test_each_job_adds_the_reloads_of_ktns_in_each_gap():
    for seed, problem in small_problems(150, [5, 12, 20, MOST_JOBS]):
        chance, problem = random.Random(seed), replace(problem, fixed=0)
        jobs = chance.sample(range(len(problem)), len(problem))
        length = chance.choice([len(jobs) - 1, chance.randint(1, len(jobs) - 1)])
        root, job = jobs[:length], jobs[length]
        added = branched(problem, root, 10**9).path.added[job::MOST_JOBS][: length + 1]
        costs = [oracle.reloads(problem, order) for order in inserted(root, job)]
        assert (added + oracle.reloads(problem, root)).tolist() == costs, seed


def test_the_lookahead_drops_only_children_in_which_some_job_fits_nowhere():
    dropped = 0
    for seed, problem in small_problems(250, [9, 12]):
        chance, problem = random.Random(seed), replace(problem, fixed=0)
        root = chance.sample(range(len(problem)), len(problem) - 4)
        waiting = set(range(len(problem))) - set(root)

        def cheapest(order, job, problem=problem):
            return min(oracle.reloads(problem, longer) for longer in inserted(order, job))

        target = max(cheapest(root, job) for job in waiting) + seed % 2
        tree = branched(problem, root, target)
        job = int(tree.next_job[len(root)])
        for gap, child in enumerate(inserted(root, job)):
            is_open = tree.open_gaps[len(root)] >> gap & 1
            if not is_open and oracle.reloads(problem, child) <= target:
                dropped += 1
                assert max(cheapest(child, other) for other in waiting - {job}) > target, seed
    assert dropped > 50


def test_every_order_within_the_target_is_found_once_or_as_its_reverse():
    for seed, problem in small_problems(150, [4, 5, 6, 6]):
        rest = permutations(range(problem.fixed, len(problem)))
        orders = [(*range(problem.fixed), *order) for order in rest]
        costs = {order: oracle.reloads(problem, order) for order in orders}
        target = min(costs.values()) + seed % 3
        wanted = [order for order in orders if costs[order] <= target]
        found = found_orders(problem, target)
        mirrored = [order[::-1] for order in found if not problem.fixed]
        assert sorted(found + mirrored) == wanted, seed
        assert not found_orders(problem, min(costs.values()) - 1), seed


def test_the_most_jobs_and_tools_and_a_vast_magazine_stay_in_range():
    chain = [range(job, job + 18) for job in range(MOST_JOBS - 2)]
    problem = Problem.of([*chain, [0, 47], [46, 47]], 40_000)
    assert (len(problem), problem.shared_tools) == (MOST_JOBS, MOST_TOOLS)
    tree = tree_of(problem, [])
    assert descend_small(tree, 0, -1, 10**9) == EXHAUSTED
    assert descend_small(tree, 0, 0, 10**9) == FOUND
    assert sorted(tree.path.order[MOST_JOBS, 1 : MOST_JOBS + 1]) == list(range(MOST_JOBS))
