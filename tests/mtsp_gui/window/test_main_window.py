import random
import re
from collections import Counter
from dataclasses import replace

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QAction, QTextDocument

from mtsp_gui import assets
from mtsp_gui.document.renaming import Renaming
from mtsp_gui.window import status
from solver.formats.project import load_project
from solver.generate import generate
from solver.replay import replay

DEEDS = 2 * ["click", "edit", "undo"] + ["type", "rename", "redo", "run", "stop"]
DEEDS += ["save", "reopen"]


def test_the_layout_and_the_time_limit_are_remembered(planner, window):
    window.toolbar.time_limit.setValue(17)
    planner.choose("View", "Steps")
    window.plan.splitter.setSizes([1, 0])
    window.close()
    again = planner.start()
    assert again.runner.options.time_limit == 17
    assert again.plan.tabs.currentWidget() is again.plan.steps
    assert again.plan.splitter.sizes()[1] == 0
    planner.choose("View", "Reset")
    again.plan.bounds.add_point(0, 2, 1)
    again.plan.splitter.refresh()
    assert again.plan.splitter.sizes()[1] > 0


def test_damaged_settings_bring_back_the_defaults(planner):
    (planner.folder / "settings.ini").write_bytes(b"time_limit=a,b\n[layout]\nwindow=\xff\ntab=9\n")
    assert planner.start().runner.options.time_limit == 60


def test_the_plan_can_fill_the_window_until_the_matrix_is_wanted(planner, window):
    planner.choose("View", "Plan fills")
    assert not window.matrix.isVisible()
    planner.choose("Edit", "Find jobs")
    assert window.matrix.find_jobs.hasFocus()


def test_no_two_commands_share_their_keys(window):
    keys = Counter(
        shortcut.toString()
        for action in window.findChildren(QAction)
        if action.shortcutContext().name == "WindowShortcut"
        for shortcut in action.shortcuts()
    )
    assert keys.most_common(1)[0][1] == 1


def test_the_window_says_when_kernels_are_compiling(window, qtbot, monkeypatch):
    for compiling, text in ((True, status.COMPILING), (False, "")):
        monkeypatch.setattr(status.compiler, "is_compiling", lambda now=compiling: now)
        qtbot.waitUntil(lambda text=text: window.status.activity.text() == text)
        assert window.status.bar.isVisible() == compiling


def test_a_run_that_has_its_kernels_is_shown_as_searching(planner, window, qtbot, monkeypatch):
    monkeypatch.setattr(status.compiler, "is_compiling", lambda: True)
    planner.start_long_run()
    qtbot.waitUntil(lambda: window.status.activity.text().startswith("Searching"))
    window.runner.stop()
    qtbot.waitUntil(lambda: window.status.activity.text() == status.COMPILING)


def test_help_shows_the_guide_with_its_pictures(planner, window):
    planner.choose("Help", "Planner’s guide")
    pages = window.guide.pages
    assert "Done up to here" in pages.toPlainText()
    kind = QTextDocument.ResourceType.ImageResource.value
    texts = (
        (assets.docs_folder() / page).read_text("utf-8") for page in ("guide.md", "editing.md")
    )
    pictures = re.findall(r"!\[.*?]\((.+?)\)", "".join(texts))
    assert pictures
    assert all(
        0 < pages.loadResource(kind, QUrl(name)).width() < pages.width() for name in pictures
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_random_day_never_loses_an_edit(planner, window, qtbot, tmp_path, seed):
    chance, document, file = random.Random(seed), window.document, tmp_path / "day.mtsp"
    planner.load(generate(14, 16, 9, 2, 6, seed))
    planner.paths.append(file)
    assert window.files.save()
    stack, history, on_disk = document.undo_stack, [document.instance], document.instance
    commands, steps = window.matrix.commands, window.plan.steps
    edits = [commands.leave_out, commands.run_first, commands.loaded, commands.resident]
    edits += [commands.remove_jobs, commands.remove_tools, commands.cut, commands.paste]
    edits += [steps.move_up, steps.continue_here, window.plan.notices.raise_capacity]
    commands.copy.trigger()

    for turn in range(150):
        planner.activate()  # With no window manager, a list of completions keeps the focus.
        instance, before = document.instance, len(stack.done)
        job, tool = chance.choice(instance.jobs), chance.choice(instance.tools)
        window.selection.select(job.name, tool)
        deed = chance.choice(DEEDS)
        if deed == "click":
            planner.click(job.name, tool)
            assert set(document.instance.jobs) - set(instance.jobs) == {
                replace(job, tools=job.tools ^ {tool})
            }
        elif deed == "type":
            window.focus(window.matrix.panel.new_job)
            planner.type(f"New {turn}\nX{turn}\n")
            history[before + 1 :] = [None]
            assert document.instance.needs[f"New {turn}"] == {f"X{turn}"}
        elif deed == "rename":
            planned = bool(document.current)
            kind, old = chance.choice([("job", job.name), ("tool", tool)])
            assert document.rename(Renaming(kind, old, f"Name {turn}"))
            assert bool(document.current) == planned
        elif deed == "edit":
            chance.choice(edits).trigger()
        elif deed in ("undo", "redo"):
            getattr(window.menus, deed).trigger()
            assert history[len(stack.done)] in (None, document.instance)
        elif deed in ("run", "stop"):
            getattr(window.toolbar, deed).trigger()
        elif deed == "save":
            window.menus.save.trigger()
            on_disk = instance
        else:
            planner.answers.extend(["Save"] * document.modified)
            window.files.open([file])
            assert document.instance == instance
            history, on_disk = [document.instance], instance
        if deed not in ("undo", "redo", "reopen") and len(stack.done) != before:
            history[len(stack.done) :] = [document.instance]
        qtbot.wait(chance.choice([1, 1, 10]))
        assert load_project(file).instance == on_disk
        assert document.modified or document.instance == on_disk
        if outcome := document.current:
            replay(document.instance, outcome.plan)
            assert outcome.lower_bound <= outcome.best.figures.switches <= outcome.plan.switches
