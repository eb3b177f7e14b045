"""The window's entry point. Qt is imported only once the system is known to have what it needs."""

import gc
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from mtsp_gui.system_check import obstacle
from solver.kernels.compiling.compiler import serve_if_asked

_MESSAGE_PROGRAMS = (
    ("zenity", "--error", "--no-markup", "--text"),
    ("kdialog", "--error"),
    ("xmessage", "-center", "-timeout", "60"),
)


def main() -> int:
    """Open the window, or say why it cannot open. Returns the exit code."""
    serve_if_asked()
    if message := obstacle():
        _tell(message)
        return 1
    from mtsp_gui import crash

    try:
        with _no_collecting():
            from mtsp_gui.application import run

        return run(sys.argv)
    except Exception as error:
        crash.report_fatal(error)
        return 1


@contextmanager
def _no_collecting() -> Iterator[None]:
    """Importing leaves little garbage, and looking for it takes a tenth of the start."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _tell(message: str) -> None:
    """Print the message. Started from an icon, nobody sees that, so try a plain dialog too."""
    print(message, file=sys.stderr)
    program = next((command for command in _MESSAGE_PROGRAMS if shutil.which(command[0])), None)
    if program and not sys.stderr.isatty():
        # The bundle points this variable at its own libraries, which other programs must not load.
        system = {**os.environ, "LD_LIBRARY_PATH": os.environ.get("LD_LIBRARY_PATH_ORIG", "")}
        quiet = subprocess.DEVNULL
        subprocess.Popen([*program, message], env=system, stdout=quiet, stderr=quiet)
