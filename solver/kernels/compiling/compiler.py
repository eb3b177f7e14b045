"""Get the kernels ready in the background. Importing this does not import numba.

Compiling is mostly Python, and would hold up a window in the same process. So child
processes do it, and finish even if this one ends first.
"""

import atexit
import gc
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from solver.kernels.compiling import cache
from solver.kernels.compiling.families import FAMILIES

_CHILD_FLAG = "--compile-kernels"
_WORKERS = 2

_change = threading.Condition()
_in_numba = threading.Lock()
_queue: list[str] = []
_asked: set[str] = set()
_compiling: set[str] = set()
_ready: set[str] = set()
_failures: list[Exception] = []


def start_compiling(families: Sequence[str] = FAMILIES) -> None:
    """Begin to load these families, ahead of any that wait. Those with no sound copy compile."""
    with _change:
        if not _asked:
            # Python must not shut down under a thread that is inside LLVM.
            atexit.register(_in_numba.acquire)
            for _ in range(_WORKERS):
                threading.Thread(target=_work, name="kernels", daemon=True).start()
        _queue.extend(family for family in families if family not in _asked)
        _queue.sort(key=lambda family: family not in families)
        _asked.update(families)
        _change.notify_all()


def is_compiling() -> bool:
    """Tell whether any kernels are being compiled, which takes far longer than loading them."""
    return bool(_compiling)


def wait_until_compiled(timeout: float | None = None, families: Sequence[str] = FAMILIES) -> bool:
    """Return whether these families became ready in that many seconds."""
    with _change:
        if not _ready.issuperset(families):
            start_compiling(families)
        ready = _change.wait_for(lambda: _ready.issuperset(families), timeout)
    if _failures:
        raise _failures[0]
    return ready


def serve_if_asked() -> None:
    """If this process is a compiling child, do that and exit. A frozen program calls it first."""
    if sys.argv[1:2] != [_CHILD_FLAG]:
        return
    try:
        _serve(sys.argv[2], *map(Path, sys.argv[3:]))
    except BaseException:
        os._exit(1)  # A bundle would show a dialog. The parent compiles for itself instead.
    os._exit(0)


def _serve(family: str, draft: Path, cached: Path) -> None:
    gc.disable()
    from solver.kernels.compiling.loading import compile_kernels

    compile_kernels(family, draft)
    cache.publish(draft, cached)


def _work() -> None:
    while True:
        with _change:
            _change.wait_for(lambda: _queue)
            family = _queue.pop(0)
        try:
            _prepare(family)
        except Exception as failure:
            _failures.append(failure)
        with _change:
            _compiling.discard(family)
            _ready.add(family)
            _change.notify_all()


def _prepare(family: str) -> None:
    with _in_numba:
        cached = cache.folder(family)
    if cache.is_sound(cached) or _compile_into(cached, family):
        return _load(family, cached)
    with suppress(OSError), tempfile.TemporaryDirectory(prefix="mtsp-") as scratch:
        if _compile_into(passing := Path(scratch, cached.name), family):
            return _load(family, passing)
    return _load(family, None)


def _load(family: str, folder: Path | None) -> None:
    with _in_numba:
        from solver.kernels.compiling.loading import load_kernels

        load_kernels(family, folder)


def _compile_into(cached: Path, family: str) -> bool:
    _compiling.add(family)
    with suppress(OSError):
        _start_child(family, cache.new_draft(cached), cached).wait()
    return cache.is_sound(cached)


def _start_child(family: str, *folders: Path) -> "subprocess.Popen[bytes]":
    command, environment = [sys.executable], dict(os.environ)
    if not getattr(sys, "frozen", False):
        command += ["-P", "-c", f"import {__name__}; {__name__}.serve_if_asked()"]
        paths = [str(Path(__file__).parents[3]), environment.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return subprocess.Popen(
        [*command, _CHILD_FLAG, family, *folders],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
