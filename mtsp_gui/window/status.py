"""The status bar: the size of the shop, how the run is going, and what was last done."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QProgressBar, QStatusBar

from mtsp_gui.matrix.model import MatrixModel
from mtsp_gui.running.runner import Runner
from mtsp_gui.widgets.controls import REDO_KEYS, Keys, label
from solver.kernels.compiling import compiler

COMPILING = "Preparing the search for this computer. This happens only once."
_MESSAGE_MS = 12_000


class Status(QStatusBar):
    """Reports come and go on the left. The run and the counts stay on the right."""

    def __init__(self, matrix: MatrixModel, runner: Runner) -> None:
        super().__init__(sizeGripEnabled=False)
        self._matrix, self._runner = matrix, runner
        self.activity, self.counts = label(), label()
        self.counts.setContentsMargins(14, 0, 6, 0)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedSize(110, self.fontMetrics().height() - 3)
        self.bar.setAccessibleName("Share of the time limit that is used")
        for widget in (self.activity, self.bar, self.counts):
            self.addPermanentWidget(widget)
        watch = QTimer(self, interval=400)  # The compiler sends no signal.
        watch.timeout.connect(self._show_activity)
        watch.start()
        for signal in (runner.started, runner.progressed, runner.finished):
            signal.connect(self._show_activity)
        matrix.document.replaced.connect(self._show_activity)
        matrix.document.replaced.connect(self.clearMessage)
        matrix.document.instance_changed.connect(self._show_counts)
        matrix.document.edited.connect(self._report_edit)
        matrix.document.undo_stack.undid.connect(self._report_undo)
        matrix.document.undo_stack.redid.connect(self._report_redo)
        matrix.modelReset.connect(self._show_counts)
        self._show_activity()

    def report(self, text: str) -> None:
        """Say for a while what was just done."""
        self.showMessage(text, _MESSAGE_MS)

    def _report_edit(self, sentence: str) -> None:
        self.report(f"{sentence}. To undo, press {_shown(QKeySequence(Keys.Undo))}.")

    def _report_undo(self, command: str) -> None:
        self.report(f"Undone: {command}. To redo, press {_shown(QKeySequence(REDO_KEYS))}.")

    def _report_redo(self, command: str) -> None:
        self._report_edit(f"Redone: {command}")

    def _show_activity(self) -> None:
        runner, result = self._runner, self._runner.latest
        seconds = result.seconds if result else 0.0
        # A run goes ahead while kernels that it does not need are still compiling.
        compiling = result.compiling if runner.running and result else compiler.is_compiling()
        if compiling:
            text = COMPILING
        elif runner.running:
            text = f"Searching: {seconds:.0f} s"
        else:
            text = f"Searched for {seconds:.1f} s" if result else ""
        self.activity.setText(text)
        details = f"Method {runner.options.method}, {result.nodes:,} nodes" if result else ""
        self.activity.setToolTip(details)
        self.bar.setRange(0, 0 if compiling else 10 * runner.options.time_limit)
        self.bar.setValue(min(self.bar.maximum(), round(10 * seconds)))
        self.bar.setVisible(compiling or runner.running)

    def _show_counts(self) -> None:
        matrix, instance = self._matrix, self._matrix.document.instance
        done = sum(job.done for job in instance.jobs)
        states = {"done": done, "left out": len(instance.jobs) - len(instance.needs) - done}
        unplanned = ", ".join(f"{count:,} {state}" for state, count in states.items() if count)
        jobs = _count(len(matrix.jobs), len(instance.jobs), "job")
        jobs += f" ({unplanned})" if unplanned else ""
        self.counts.setText(f"{jobs}, {_count(len(matrix.tools), len(instance.tools), 'tool')}")


def _shown(keys: QKeySequence) -> str:
    return keys.toString(QKeySequence.SequenceFormat.NativeText)


def _count(shown: int, total: int, noun: str) -> str:
    whole = f"{total:,} {noun}{'' if total == 1 else 's'}"
    return whole if shown == total else f"{shown:,} of {whole}"
