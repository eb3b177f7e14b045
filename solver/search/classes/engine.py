"""Find small classes of tools that need reloads, and prove that they do."""

from collections.abc import Callable, Iterable, Set
from random import Random

from solver.reduction import Problem
from solver.search.board import Board
from solver.search.classes.judging import Judge
from solver.search.classes.tool_class import ToolClass
from solver.search.stepwise import Steps, Stepwise

_FIRST_JOBS, _MOST_JOBS, _JOBS_LOOKED_AT = 10, 48, 400
_PATIENCE = 5e9
_FIRST_CARE = 4  # A wrong first guess wastes all the cutting.


class ClassBound(Stepwise):
    """Holds proved classes with no tool in common, and trades some for one with a reload more.

    The few reloads of real orders are forced by a dozen large jobs here and a dozen there. Cut
    down to those, a class is quickly proved, and leaves most tools free for others.
    """

    def __init__(self, problem: Problem, board: Board, seed: int, share: float = 1.0) -> None:
        super().__init__(self._search())
        self._problem, self._board = problem, board
        self._chance = Random(seed)
        self._judge = Judge(self._chance)
        self._proved: dict[ToolClass, int] = {}
        self._spent_at_gain = 0
        self._share = share

    def share(self) -> float:
        """It has no use where reloads outnumber jobs, and gives way as its last gain recedes."""
        if self._board.best.reloads > len(self._problem):
            return 0.0
        stale = (self.spent - self._spent_at_gain) / max(_PATIENCE, self._spent_at_gain)
        behind = self.spent > _PATIENCE / 5 and 2 * sum(self._proved.values()) < self._board.bound
        return self._share * (0.3 if behind else 1.0) / (1 + stale)

    def _search(self) -> Steps[None]:
        chance, proved = self._chance, self._proved
        largest = sorted(range(len(self._problem)), key=self._problem.size)[-_JOBS_LOOKED_AT:]
        every_tool = frozenset(range(self._problem.shared_tools))
        while True:
            count = min(len(proved), chance.choice([0, 1, 1, 2, len(proved)]))
            traded = chance.sample(list(proved), count)
            reloads = 1 + sum(proved[tools] for tools in traded)
            taken = [tools.tools for tools in proved if tools not in traded]
            free = self._in_best_order(largest, every_tool.difference(*taken))
            yield free.work + 300 * len(self._problem)
            weight = self._weigh(free, {job for tools in traded for job in tools.jobs})
            if found := (yield from self._find(free, reloads, weight)):
                for tools in traded:
                    del proved[tools]
                self._board.prove(sum(proved.values()) + reloads, self)
                proved[(yield from self._spare_tools(found, reloads, weight))] = reloads
                self._spent_at_gain = self.spent

    def _in_best_order(self, jobs: Iterable[int], tools: Set[int]) -> ToolClass:
        order = self._board.best.order or range(len(self._problem))
        return ToolClass.of(self._problem, filter(set(jobs).__contains__, order), tools)

    def _weigh(self, free: ToolClass, known: Set[int]) -> dict[int, float]:
        """Return the jobs' sizes, blurred, and perhaps raised for those of the traded classes."""
        chance = self._chance
        blur, favour = chance.choice([0, 0.1, 0.25]), chance.choice([1, 1.5])
        return {
            job: self._problem.size(job)
            * chance.lognormvariate(0, blur)
            * (favour if job in known else 1)
            for job in free.jobs
        }

    def _find(
        self, free: ToolClass, reloads: int, weight: dict[int, float]
    ) -> Steps[ToolClass | None]:
        """Take ever more jobs until they seem to need the reloads. Return a few that do."""
        jobs, count = sorted(free.jobs, key=weight.__getitem__, reverse=True), _FIRST_JOBS
        while not (
            yield from self._judge.seems_to_need(
                found := free.without_jobs(set(jobs[count:])), reloads, _FIRST_CARE
            )
        ):
            if count >= min(len(jobs), _MOST_JOBS):
                return None
            count += 2 + count // 8
        return (yield from self._cut(found, reloads, jobs[:count], ToolClass.without_jobs))

    def _spare_tools(
        self, found: ToolClass, reloads: int, weight: dict[int, float]
    ) -> Steps[ToolClass]:
        """Return a proved class with as few tools as will do, to leave the rest for others."""
        use = dict.fromkeys(sorted(found.tools), 0.0)
        for job in found.jobs:
            for tool in found.tools.intersection(self._problem.tools[job]):
                use[tool] += weight[job]
        tools = sorted(use, key=use.__getitem__, reverse=True)
        return (yield from self._cut(found, reloads, tools, ToolClass.without_tools)) or found

    def _cut(
        self,
        found: ToolClass,
        reloads: int,
        items: list[int],
        without: Callable[[ToolClass, Set[int]], ToolClass],
    ) -> Steps[ToolClass | None]:
        """Drop the jobs or tools, last first, without which the reloads still seem needed.

        Return what is left once it is proved. After a wrong guess, take the last drops back.
        """
        stages, count = [found], 1
        while items:
            smaller = without(stages[-1], set(items[-count:]))
            if smaller == stages[-1]:
                items, count = items[:-count], count + 1
            elif (yield from self._judge.seems_to_need(smaller, reloads)):
                stages.append(smaller)
                items, count = items[:-count], count + 1
            elif count > 1:
                count //= 2
            else:
                items = items[:-1]
        back = 1
        while (needs := (yield from self._judge.needs(stages[-1], reloads))) is False:
            if len(stages) == 1:
                break
            stages, back = stages[:-back] or [found], 2 * back
        return stages[-1] if needs else None
