"""One run: it turns what the search posts into replayed schedules, and minds the clock."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from solver.arranging import schedule_exactly, schedule_like
from solver.errors import PlanError
from solver.figures import STOPS, SWITCHES, Figures, Score
from solver.instance import Instance
from solver.result import Result
from solver.schedule import Layout, Schedule
from solver.search.sizes import families_for
from solver.settings import SearchSettings
from solver.shop_bounds import CountedBounds

if TYPE_CHECKING:
    from solver.search.background import Search

_POLL = 0.02
_QUICKEST_REPORT, _SLOWEST_REPORT = 0.1, 1.0
_GRACE = 0.1  # How long after a stop the last plan may take to build.
_REST = 5  # Building plans holds up the search, so it rests that many times as long.
_HUGE = 20_000_000  # Past this many jobs times tools, regrouping takes seconds.


class _StoppedError(Exception):
    pass


class Run:
    """`result` is the best so far, and there is one from the start."""

    def __init__(
        self,
        instance: Instance,
        settings: SearchSettings,
        wish: Layout | Sequence[str],
        on_progress: Callable[[Result], object] | None,
        should_stop: Callable[[], bool],
    ) -> None:
        self._began = time.perf_counter()
        self._instance, self._settings = instance, settings
        self._on_progress, self._should_stop = on_progress, should_stop
        self._stopped_at: float | None = None
        self._is_huge = len(instance.needs) * len(instance.tools) > _HUGE
        regroup = not self._is_huge or settings.method == "given"
        self._schedule = schedule_like(instance, wish, regroup=regroup)
        self._build_seconds = self._built_at = self._now()
        self._counted = CountedBounds(instance)
        self._bounds = self._counted.given()
        self._report(self._bounds, None, 0)

    @property
    def can_improve(self) -> bool:
        """Whether the method searches, and the first plan may not be its best."""
        score, method = self._schedule.score, self._settings.method
        if method == "auto":
            return score > self._bounds
        return method != "given" and score[SWITCHES] > self._bounds[SWITCHES]

    def wait_for_kernels(self) -> bool:
        """Return whether the kernels are ready and there is time to use them."""
        from solver.kernels.compiling import compiler

        if self._is_over():
            return False
        seconds = self._now()
        needed = families_for(self._instance, self._settings.method)
        wait = partial(compiler.wait_until_compiled, _POLL, needed)
        while not (ready := wait()) and not self._should_stop():
            if compiler.is_compiling() and not self.result.compiling:
                self._tell(replace(self.result, seconds=seconds, compiling=True))
        if self.result.compiling:
            self._tell(replace(self.result, compiling=False))
        self._began += self._now() - seconds
        return ready

    def search(self) -> None:
        """Search until the bounds meet, the time is up or the caller says stop."""
        from solver.search.background import Search

        search = Search(self._schedule, self._counted, self._settings)
        try:
            # On a very large instance, the search makes way for building the last plan.
            regroups = self._is_huge and len(self._instance.fleet) == 1
            reserve = (2.5 if regroups else 1.5) * self._build_seconds - _GRACE
            reserve = min(max(0.0, reserve), self._settings.time_limit / 3)
            while not search.wait(_POLL) and not self._is_over(reserve):
                if (waited := self._now() - self.result.seconds) >= _QUICKEST_REPORT:
                    self._update(search, self._may_build(reserve), waited >= _SLOWEST_REPORT)
        finally:
            search.stop()
        self._update(search, build=True, always=True, last=True)

    def _may_build(self, reserve: float) -> bool:
        """Whether the search has rested from the last build, and will before the final one."""
        rest = (2 if self._is_huge else _REST) * self._build_seconds
        return self._now() - self._built_at >= rest and not self._is_over(reserve + rest)

    def _now(self) -> float:
        return time.perf_counter() - self._began

    def _is_over(self, reserve: float = 0.0) -> bool:
        if self._stopped_at is None and self._should_stop():
            self._stopped_at = self._now()
        return self._stopped_at is not None or self._now() + reserve >= self._settings.time_limit

    def _patience(self) -> Callable[[], None]:
        """Return a check that breaks off a build once a stop has waited long enough."""
        looked = self._now()

        def check() -> None:
            nonlocal looked
            if (now := self._now()) - looked > _POLL / 4:
                looked = now
                self._is_over()
                if self._stopped_at is not None and now > self._stopped_at + _GRACE:
                    raise _StoppedError

        return check

    def _update(self, search: "Search", build: bool, always: bool, last: bool = False) -> None:
        # Read first, so that the plan that meets a bound is there to be built.
        bounds, proof, nodes = search.standing()
        shown, began = self._schedule, self._now()
        is_slow = self._is_huge and self._build_seconds > 3 * _GRACE
        if build and not (is_slow and self._stopped_at is not None):
            with suppress(_StoppedError):
                self._build(search, last)
        if self._schedule is not shown:
            self._built_at = self._now()
            self._build_seconds = self._built_at - began
        if always or self._schedule is not shown or bounds != self._bounds:
            self._report(bounds, proof, nodes)

    def _build(self, search: "Search", last: bool) -> None:
        """Take up the search's best. The last build is the same whatever was built on the way."""
        like = partial(schedule_like, self._instance, check=self._patience())
        order, layout = search.best_order(), search.best_layout()
        if layout and not (order and order[1] < layout[1][SWITCHES]):
            setups, score = layout
            if score < self._schedule.score or (last and score == self._schedule.score):
                built = schedule_exactly(self._instance, setups, self._patience())
                if built.score != score:
                    raise PlanError(f"The search counted {Figures.of(score)}, not {built.figures}.")
                self._schedule = built
            if last and not self._is_huge:
                self._keep_if_no_worse(like(setups))
        elif order and (order[1] < self._schedule.score[SWITCHES]):
            built = like(order[0], regroup=last or not self._is_huge)
            if (switches := built.score[SWITCHES]) != order[1]:
                raise PlanError(f"The search counted {order[1]} switches, not {switches}.")
            self._schedule = built
            return
        if last and order and order[1] == self._schedule.score[SWITCHES]:
            self._keep_if_no_worse(like(order[0]))

    def _keep_if_no_worse(self, schedule: Schedule) -> None:
        self._schedule = min(schedule, self._schedule, key=lambda option: option.score)

    def _report(self, bounds: Score, proof: Score | None, nodes: int) -> None:
        schedule, self._bounds = self._schedule, bounds
        score, lower_bound = schedule.score, bounds[SWITCHES]
        if any(bound > figure for bound, figure in zip(bounds, score, strict=True)):
            raise PlanError(f"The bounds {Figures.of(bounds)} are above {schedule.figures}.")
        if proof and score[:STOPS] < proof[:STOPS]:
            raise PlanError(f"{Figures.of(proof)} was proved, but {schedule.figures} is better.")
        if proof and score[:STOPS] == proof[:STOPS]:
            bounds = (*proof[:STOPS], bounds[STOPS])  # type: ignore[assignment]
        self._tell(
            Result(
                schedule.joined,
                lower_bound,
                self._now(),
                nodes,
                schedule=schedule,
                bounds=Figures.of(bounds),
            )
        )

    def _tell(self, result: Result) -> None:
        self.result = result
        if self._on_progress:
            self._on_progress(result)
