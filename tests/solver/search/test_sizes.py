import sys

import pytest

from solver import Instance, Rules, solve
from solver.generate import generate
from solver.kernels.compiling.families import FAMILIES, ORDERS, SETUPS
from solver.kernels.compiling.loading import kernels_of
from solver.search.sizes import families_for
from tests.solver import oracle


def shop(jobs, tools):
    return generate(jobs=jobs, tools=tools, capacity=20, min_tools=12, max_tools=16)


@pytest.mark.parametrize("method", ["auto", "yrs", "h5"])
@pytest.mark.parametrize("jobs, tools, pairs", [(25, 48, 0), (25, 49, 0), (12, 30, 1), (27, 40, 0)])
def test_a_run_calls_no_kernel_that_it_did_not_wait_for(method, jobs, tools, pairs, monkeypatch):
    instance = shop(jobs, tools)
    rules = Rules(loaded=instance.tools[:15], before=[("J1", "J2")] * pairs)
    instance = Instance.of(instance.needs, instance.capacity, rules=rules)
    others = set(FAMILIES) - set(families_for(instance, method))
    absent = {id(kernel) for family in others for kernel in kernels_of(family)}
    for module in [sys.modules[name] for name in sys.modules if name.startswith("solver.search")]:
        for name in [name for name, value in vars(module).items() if id(value) in absent]:
            monkeypatch.setattr(module, name, None)
    result = solve(instance, method=method, time_limit=0.15)
    assert result.plan.switches == oracle.switches(instance, result.plan.order)


def test_a_small_instance_waits_for_two_families_alone():
    assert families_for(shop(25, 48), "auto") == [ORDERS, SETUPS]
