import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import InputError, Instance, Rules, solve
from solver.errors import PlanError
from solver.generate import generate
from solver.kernels.compiling import compiler
from solver.replay import replay
from solver.search.board import Board
from tests.solver.oracle import TESTE1, fewest_switches, random_instance

HARD = generate(60, 80, 30, 8, 25)


@pytest.mark.parametrize("method", ["auto", "yrs"])
def test_the_papers_example_is_proved(method):
    result = solve(TESTE1, method=method)
    assert (result.switches, result.lower_bound, result.status) == (3, 3, "optimal")


@pytest.mark.parametrize("method", ["auto", "yrs"])
def test_any_mix_of_shop_rules_gives_the_optimum(method):
    for seed in range(250):
        instance = random_instance(seed)
        result = solve(instance, method=method, threads=1 + seed % 3, seed=seed)
        assert result.switches == result.lower_bound == fewest_switches(instance), seed
        replay(instance, result.plan)


@given(
    st.lists(st.frozensets(st.integers(0, 8), max_size=4), max_size=6),
    st.integers(4, 6),
    st.sampled_from([1, 8, 15, 170]),
)
def test_copies_of_every_tool_multiply_the_optimum(needs, capacity, times):
    def copied(times):
        jobs = {
            f"J{job}": [f"T{tool}.{copy}" for tool in tools for copy in range(times)]
            for job, tools in enumerate(needs)
        }
        return Instance.of(jobs, capacity * times)

    result = solve(copied(times))
    assert result.switches == result.lower_bound == times * fewest_switches(copied(1))


@pytest.mark.parametrize("jobs", [{}, {"A": ""}, {"A": "ab", "B": "c"}])
def test_nothing_to_switch_is_proved_at_once(jobs):
    result = solve(Instance.of(jobs, 9))
    assert (result.switches, result.optimal, result.plan.order) == (0, True, tuple(jobs))


def test_given_keeps_the_order_and_says_when_a_rule_forbids_it():
    assert solve(TESTE1, method="given").plan.order == tuple(TESTE1.needs)
    with pytest.raises(InputError, match='"J3" is fixed in place 1'):
        solve(replace(TESTE1, rules=Rules(first=["J3"])), method="given")


def test_the_bounds_only_close_and_a_stop_keeps_the_best_plan():
    seen = []
    result = solve(HARD, time_limit=1e9, on_progress=seen.append, should_stop=lambda: len(seen) > 3)
    assert seen[0].plan.order == tuple(HARD.needs)
    assert seen[-1] is result
    assert [r.switches for r in seen] == sorted((r.switches for r in seen), reverse=True)
    assert [r.lower_bound for r in seen] == sorted(r.lower_bound for r in seen)
    assert result.lower_bound < result.switches < seen[0].switches
    replay(HARD, result.plan)


def test_a_run_cut_short_has_a_valid_bound():
    for seed in range(12):
        instance = generate(16, 20, 12, 4, 11, seed)
        fewest = solve(instance).switches
        result = solve(instance, time_limit=0.002 * seed)
        assert result.lower_bound <= fewest <= result.switches


def test_a_run_begins_from_the_order_given():
    order = solve(HARD, time_limit=0.1).plan.order
    assert solve(HARD, time_limit=0, start=order).plan.order == order


@pytest.mark.parametrize("method", ["auto", "h2", "h5"])
def test_one_thread_and_a_seed_repeat_exactly(method):
    instance = generate(16, 20, 10, 4, 9)
    first, second = (solve(instance, method=method, threads=1, seed=5, s=2) for _ in range(2))
    assert (first.plan, first.nodes) == (second.plan, second.nodes)


@pytest.mark.parametrize(
    "fault", [{"method": "best"}, {"time_limit": float("nan")}, {"threads": 0}, {"s": 0}, {"t": 0}]
)
def test_a_faulty_setting_is_named(fault):
    with pytest.raises(InputError, match=str(*fault.values())):
        solve(TESTE1, **fault)


def test_a_miscounting_engine_is_caught_before_anyone_sees_its_plan(monkeypatch):
    offer = Board.offer
    monkeypatch.setattr(Board, "offer", lambda board, order, _: offer(board, order, 0))
    with pytest.raises(PlanError):
        solve(HARD)


def test_a_first_plan_is_shown_while_the_kernels_compile(monkeypatch):
    seen = []
    monkeypatch.setattr(compiler, "wait_until_compiled", lambda *_: False)
    monkeypatch.setattr(compiler, "is_compiling", lambda: True)
    result = solve(HARD, on_progress=seen.append, should_stop=lambda: len(seen) > 1)
    assert [r.compiling for r in seen] == [False, True, False]
    assert result.plan.order == tuple(HARD.needs)


def test_the_solver_never_imports_qt_and_loads_numba_only_to_search():
    code = """if True:
        import importlib, pkgutil, sys, solver, solver.cli
        assert "numba" not in sys.modules
        for module in pkgutil.walk_packages(solver.__path__, "solver."):
            if module.name != "solver.__main__":
                importlib.import_module(module.name)
        print(sorted({"PySide6", "pyqtgraph", "mtsp_gui", "numba"} & set(sys.modules)))
    """
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"['numba']"
