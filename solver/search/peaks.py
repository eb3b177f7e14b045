"""A bound from the tools that must be open at once, where one job all but fills the magazine.

A tool that is open during a job but not in the magazine is reloaded later. So if every order has
a job with more than t open tools too many, every order has more than t reloads.
"""

from collections.abc import Sequence

from solver.kernels.basics.jobs import new_jobs
from solver.kernels.basics.outcome import EXHAUSTED, OUT_OF_MEMORY, PAUSED
from solver.kernels.job_sets.peaks import MOST_JOBS, new_peaks, squeeze
from solver.reduction import Problem
from solver.search.board import Board
from solver.search.classes.tool_class import ToolClass
from solver.search.stepwise import Steps, Stepwise

_FIRST_JOBS, _MORE_JOBS, _JOBS_LOOKED_AT = 14, 6, 400
_FIRST_PLACES, _MOST_PLACES = 1 << 12, 1 << 24
_STEP_WORK = 2_000_000


class PeakBound(Stepwise):
    """Takes ever more of the largest jobs, and retires once another engine's bound is higher."""

    def __init__(self, problem: Problem, board: Board) -> None:
        super().__init__(self._search(problem))
        self._board = board
        self._proved = 0

    def share(self) -> float:
        """Each reload after the first is far harder to prove."""
        if self._board.bound > self._proved:
            self.retire()
        if self.retired:
            return 0.0
        return 0.2 if self._proved else 1.0

    def _search(self, problem: Problem) -> Steps[None]:
        largest = sorted(range(len(problem)), key=problem.size, reverse=True)[:_JOBS_LOOKED_AT]
        distinct = ToolClass.of(problem, largest, set(range(problem.shared_tools)))
        yield distinct.work
        count, places = _FIRST_JOBS, _FIRST_PLACES
        while distinct.jobs and count <= MOST_JOBS:
            jobs = yield from on_one_side(problem, distinct.jobs, self._proved)
            part = problem.part(jobs[:count])
            peaks = new_peaks(new_jobs(part.tools, part.room), self._proved, places)
            outcome = PAUSED
            while outcome == PAUSED:
                outcome = squeeze(peaks, _STEP_WORK)
                yield int(peaks.work[0])
            if outcome == EXHAUSTED:
                self._proved += 1
                self._board.prove(self._proved, None)
            elif outcome == OUT_OF_MEMORY and places < _MOST_PLACES:
                places *= 8
            elif outcome != OUT_OF_MEMORY and count < len(jobs):
                count += _MORE_JOBS
            else:
                return


def on_one_side(problem: Problem, jobs: Sequence[int], reloads: int) -> Steps[list[int]]:
    """Return the first job, and then some of the others that all run on the same side of it.

    That holds for every order with at most those reloads: to put one of them on the other side
    would keep more tools open across the first job than its spare pockets and the reloads allow.
    """
    first, *others = jobs
    may_cross = problem.capacity - problem.size(first) + reloads
    outside = {job: set(problem.tools[job]).difference(problem.tools[first]) for job in others}
    side, tools = set[int](), set[int]()
    joining = [job for job in others if len(outside[job]) > may_cross][:1]
    while joining:
        side.update(joining)
        tools.update(*(outside.pop(job) for job in joining))
        joining = [job for job, own in outside.items() if len(own & tools) > may_cross]
        yield 50 * sum(map(len, outside.values()))
    return [first, *filter(side.__contains__, others)]
