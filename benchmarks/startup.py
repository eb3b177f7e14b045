"""Times the first start and later ones, each as a new process: python -m benchmarks.startup

The window needs a display, such as xvfb-run gives. Run is pressed as soon as the window shows.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
EXAMPLE = ROOT / "resources" / "examples" / "milling-cell.mtsp"
_PULSE_MS = 5


def main() -> None:
    """Print the median and the worst of each figure."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="each begins with no kernel cache")
    parser.add_argument("--launched-at", type=float, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.launched_at:
        print(json.dumps(_watch_window(arguments.launched_at)))
        return
    samples = defaultdict(list)
    for _ in range(arguments.rounds):
        for name, seconds in _round():
            samples[name].append(seconds)
    print("| Seconds | Median | Worst |\n|---|--:|--:|")
    for name, values in samples.items():
        print(f"| {name} | {statistics.median(values):.2f} | {max(values):.2f} |")


def _round() -> Iterator[tuple[str, float]]:
    with tempfile.TemporaryDirectory() as cache:

        def python(*arguments: str) -> bytes:
            environment = {**os.environ, "MTSP_CACHE_DIR": cache, "PYTHONPATH": str(ROOT)}
            return subprocess.check_output([sys.executable, *arguments], env=environment)

        for state in ("No cache", "Cache"):
            figures = json.loads(python(__file__, "--launched-at", str(time.time())))
            yield from ((f"{state}: {name}", seconds) for name, seconds in figures.items())
        began = time.perf_counter()
        python("-m", "solver", "solve", str(EXAMPLE))
        yield "Cache: `mtsp solve`, the whole process", time.perf_counter() - began


def _watch_window(launched_at: float) -> dict[str, float]:
    """Start the real application for a new user, press Run, and quit when the run has ended."""
    from unittest.mock import patch

    from PySide6.QtCore import QTimer
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from mtsp_gui import launch
    from solver.kernels.compiling import compiler

    figures: dict[str, float] = {}
    event_loop = QApplication.exec

    def watched_loop(_: QApplication) -> int:
        from mtsp_gui.window.main_window import MainWindow

        (window,) = (top for top in QApplication.topLevelWidgets() if isinstance(top, MainWindow))
        QTest.qWaitForWindowExposed(window)
        window.repaint()
        pulses, plans = [time.time()], []
        pulse = QTimer(interval=_PULSE_MS)
        pulse.timeout.connect(lambda: pulses.append(time.time()))
        pulse.start()
        window.runner.progressed.connect(lambda _: plans.append(time.time()))
        window.runner.finished.connect(lambda: QApplication.exit())
        window.runner.run()
        code = event_loop()
        figures["the window shows"] = pulses[0] - launched_at
        figures["from Run to a first plan"] = plans[0] - pulses[0]
        figures["from launch to a proven plan"] = plans[-1] - launched_at
        figures["the longest that the window is held"] = max(map(float.__sub__, pulses[1:], pulses))
        compiler.wait_until_compiled()
        figures["from launch until all kernels are ready"] = time.time() - launched_at
        window.shut_down()
        return code

    with (
        tempfile.TemporaryDirectory() as home,
        patch("platformdirs.user_config_path", return_value=Path(home)),
        patch("platformdirs.user_data_path", return_value=Path(home)),
        patch.object(QApplication, "exec", watched_loop),
        patch.object(sys, "argv", ["mtsp-gui"]),
    ):
        if launch.main():
            sys.exit(1)
    return figures


if __name__ == "__main__":
    main()
