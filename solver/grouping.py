"""Cut an order into few setups without adding a switch.

Loads are counted by the cut formula of docs/method.md, on tool sets that are the bits of an int.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.checking import Check, never

_Window = tuple[tuple[int, int], ...]
"""The cuts that may be the best last one, newest first: value, and the tools since."""

_NO_CUT: _Window = ((0, 0),)
_WIDEST, _EFFORT = 24, 4000
_HELD, _STRIDE = 1000, 50


class _Start(NamedTuple):
    """The setups of the jobs before `end`: the last one, and the start that it follows."""

    end: int
    window: _Window
    earlier: "_Start | None"


def tool_bits(tools: Collection[int]) -> int:
    """Return the set of these tool numbers."""
    bits = bytearray(max(tools, default=0) // 8 + 1)
    for tool in tools:
        bits[tool >> 3] |= 1 << (tool & 7)
    return int.from_bytes(bits, "little")


def setup_ends(needs: Sequence[int], capacity: int, check: Check = never) -> list[int]:
    """Return the place after each setup.

    Making each setup as long as it can be is nearly always best, but may use up a spare pocket
    that a later setup needs. So a few shorter ones are followed up too.
    """
    rest = _Rest(needs, capacity, check)
    width = max(1, min(_WIDEST, _EFFORT // max(1, len(needs))))
    starts = [_Start(0, _NO_CUT, None)]
    while starts[0].end < len(needs):
        check()
        longer: dict[tuple[int, _Window], _Start] = {}
        for new in (new for start in starts for new in rest.next_setups(start, width)):
            longer.setdefault((new.end, new.window), new)
        starts = sorted(longer.values(), key=lambda start: -start.end)[:width]
    ends, last = [], starts[0]
    while last.earlier:
        ends.append(last.end)
        last = last.earlier
    return ends[::-1]


def loads_so_far(needs: Iterable[int], capacity: int) -> Iterator[int]:
    """Yield the fewest loads up to each setup, the first filling included."""
    window = _NO_CUT
    for tools in needs:
        window = _extended(window, tools, capacity)
        yield window[0][0] + capacity


def _extended(window: _Window, tools: int, capacity: int) -> _Window:
    """Add a setup. An older cut only loses on a newer one, so it goes once it is no better."""
    kept, best = [], -1 - capacity
    for value, since in window:
        since |= tools
        if (loads := value + since.bit_count()) > best:
            kept.append((value, since))
            best = loads
    return ((best - capacity, tools), *kept)


def _loads_with(window: _Window, tools: int) -> int:
    """Return the loads of the setups in a window's direction, with one more of these tools."""
    return max([value + (since | tools).bit_count() for value, since in window])


class _Rest:
    """What the jobs from each place on cost, if each may have a stop of its own."""

    def __init__(self, needs: Sequence[int], capacity: int, check: Check) -> None:
        self._needs, self._capacity = needs, capacity
        self._windows = {len(needs): _NO_CUT}
        window = _NO_CUT
        for place in reversed(range(len(needs))):
            check()
            window = _extended(window, needs[place], capacity)
            if place < _HELD or not place % _STRIDE:
                self._windows[place] = window
        self._loads = window[0][0] + capacity

    def next_setups(self, start: _Start, count: int) -> Iterator[_Start]:
        """Yield the longest setups that can follow at no cost."""
        unions = [0]
        for place in range(start.end, len(self._needs)):
            if (tools := unions[-1] | self._needs[place]).bit_count() > self._capacity:
                break
            unions.append(tools)

        def costs_more(size: int) -> bool:
            tools = unions[size]
            before = _loads_with(start.window, tools)
            after = _loads_with(self._window(start.end + size), tools)
            return before - self._capacity + after > self._loads

        longest = max(1, bisect_left(range(len(unions)), True, 1, key=costs_more) - 1)
        for size in range(longest, max(0, longest - count), -1):
            if size == longest or unions[size] != unions[size + 1]:
                window = _extended(start.window, unions[size], self._capacity)
                yield _Start(start.end + size, window, start)

    def _window(self, place: int) -> _Window:
        """Return the window of the jobs from here on. Far ones are made again, to save memory."""
        windows = self._windows
        if place not in windows:
            known = next(later for later in range(place, len(self._needs) + 1) if later in windows)
            for at in reversed(range(place, known)):
                windows[at] = _extended(windows[at + 1], self._needs[at], self._capacity)
                if (at - _HELD) % _STRIDE:
                    windows.pop(at - _HELD, None)
        return windows[place]
