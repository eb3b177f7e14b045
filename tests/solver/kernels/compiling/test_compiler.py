import os
import pkgutil
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from solver import kernels
from solver.kernels.basics.jit import KERNELS
from solver.kernels.compiling import cache
from solver.kernels.compiling.families import FAMILIES, ORDERS
from solver.kernels.compiling.loading import kernels_of
from tests.solver.formats.helpers import refuse

WAIT = "from solver.kernels.compiling import compiler; print(compiler.wait_until_compiled())"


def started(folder, code=WAIT):
    """With the JIT off, the children go through every step but compiling."""
    return subprocess.Popen(
        [sys.executable, "-c", code],
        cwd=Path(__file__).parents[4],
        env=os.environ | {"MTSP_CACHE_DIR": str(folder), "NUMBA_DISABLE_JIT": "1"},
        stdout=subprocess.PIPE,
    )


def is_ready(process):
    return process.communicate()[0].strip() == b"True"


def test_two_at_once_leave_one_sound_cache_and_a_damaged_one_is_rebuilt(tmp_path):
    both = [started(tmp_path), started(tmp_path)]
    assert [is_ready(process) for process in both] == [True, True]
    cached, *others = tmp_path.iterdir()
    assert [cache.is_sound(folder) for folder in (cached, *others)] == [True] * len(FAMILIES)
    (cached / "stray.nbc").write_text("damage")
    assert is_ready(started(tmp_path))
    assert [path.name for path in cached.iterdir()] == ["checksum"]


def test_only_the_families_that_are_asked_for_are_compiled(tmp_path):
    assert is_ready(started(tmp_path, WAIT.replace("compiled()", "compiled(None, ['tree'])")))
    assert [path.name.rpartition("-")[2] for path in tmp_path.iterdir()] == ["tree"]


def test_every_kernel_is_in_one_family():
    for module in pkgutil.walk_packages(kernels.__path__, "solver.kernels."):
        import_module(module.name)
    listed = [kernel for family in FAMILIES for kernel in kernels_of(family)]
    assert sorted(map(id, listed)) == sorted(map(id, KERNELS))


def test_an_unwritable_cache_costs_only_time(tmp_path):
    (tmp_path / "file").touch()
    assert is_ready(started(tmp_path / "file" / "cache"))


def test_one_changed_byte_of_a_kernel_is_noticed(tmp_path):
    copy = shutil.copytree(cache.folder(ORDERS), tmp_path / "copy")
    assert cache.is_sound(copy)
    kernel = next(copy.glob("*.nbc"))
    code = bytearray(kernel.read_bytes())
    code[len(code) // 2] ^= 1
    kernel.write_bytes(code)
    assert not cache.is_sound(copy)


def test_publishing_clears_away_only_our_own_old_folders(tmp_path):
    cached = tmp_path / f"kernels-{'0' * 16}-orders"
    ours = {f"kernels-{'a' * 16}": "checksum", cache.new_draft(cached).name: "a.b-1.py311.nbi"}
    kept = {"draft-contract": "", "kernels-old": "checksum", f"kernels-{'b' * 16}": "notes.txt"}
    kept[f"kernels-{'0' * 16}-setups"] = "checksum"
    ours[f"kernels-{'d' * 16}-setups"] = "checksum"
    for name, file in (ours | kept).items():
        (tmp_path / name).mkdir(exist_ok=True)
        (tmp_path / name / file).touch()
        os.utime(tmp_path / name, (1e9, 1e9))
    (recent := tmp_path / f"kernels-{'c' * 16}").mkdir()
    cache.publish(cache.new_draft(cached), cached)
    assert {path.name for path in tmp_path.iterdir()} == {*kept, recent.name, cached.name}


def test_publishing_outlasts_a_scanner(tmp_path, monkeypatch):
    refuse(monkeypatch, os, "rename", times=2)
    cache.publish(cache.new_draft(tmp_path / "kernels"), tmp_path / "kernels")
    assert cache.is_sound(tmp_path / "kernels")


def test_a_change_in_any_subfolder_of_the_kernels_changes_the_key(tmp_path, monkeypatch):
    assert cache._SOURCES.name == "kernels"
    monkeypatch.setattr(cache, "_SOURCES", tmp_path)
    source = tmp_path / "family" / "kernel.py"
    source.parent.mkdir()
    source.write_text("x = 1")
    before = cache.folder(ORDERS)
    source.write_text("x = 2")
    assert cache.folder(ORDERS) != before
