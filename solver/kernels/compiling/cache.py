"""The per-user folders of compiled kernels, one for each family.

numba trusts its cache, and damaged machine code would crash the program or falsify a plan. So a
folder is built elsewhere, sealed with a checksum, moved into place whole, and checked before use.
"""

import hashlib
import os
import re
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from solver.retrying import retried

_SOURCES = Path(__file__).parents[1]
_SEAL = "checksum"
_KEPT_SECONDS = 30 * 24 * 3600  # For the kernels of other versions.
_OWN_FOLDER = re.compile(r"kernels-[0-9a-f]{16}(-[a-z]+)?(-draft-\w+)?")
_OWN_FILE = re.compile(rf"{_SEAL}|.+\.nb[ci](\.tmp\.\w+)?")


def folder(family: str) -> Path:
    """Return where a family belongs, as compiled by this numba for this processor."""
    from llvmlite import binding

    sources = sorted(_SOURCES.rglob("*.py"))
    settings = sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_"))
    processor = binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten()
    facts = sys.version, version("numba"), version("numpy"), processor, settings
    key = hashlib.sha256(repr(facts).encode() + b"".join(map(Path.read_bytes, sources)))
    root = os.environ.get("MTSP_CACHE_DIR") or user_cache_path("mtsp", appauthor=False)
    return Path(root).absolute() / f"kernels-{key.hexdigest()[:16]}-{family}"


def is_sound(cached: Path) -> bool:
    """Tell whether the folder is as it was sealed."""
    try:
        return (cached / _SEAL).read_bytes() == _checksum(cached)
    except OSError:
        return False


def new_draft(cached: Path) -> Path:
    """Return an empty folder that can later become `cached`."""
    cached.parent.mkdir(parents=True, exist_ok=True)
    return Path(tempfile.mkdtemp(prefix=f"{cached.name}-draft-", dir=cached.parent))


def publish(draft: Path, cached: Path) -> None:
    """Seal a draft and move it into place, unless another program got there first. Tidy up."""
    (draft / _SEAL).write_bytes(_checksum(draft))
    retried(lambda: _move_into_place(draft, cached), OSError)
    shutil.rmtree(draft, ignore_errors=True)
    version_prefix = cached.name.rpartition("-")[0]
    for other in cached.parent.iterdir():
        with suppress(OSError):  # Another program may be tidying too.
            if other.name.rpartition("-")[0] != version_prefix and _is_own_leftover(other):
                shutil.rmtree(other)


def _move_into_place(draft: Path, cached: Path) -> None:
    if not is_sound(cached):
        if cached.is_file():
            cached.unlink()
        shutil.rmtree(cached, ignore_errors=True)
        draft.rename(cached)


def _is_own_leftover(other: Path) -> bool:
    """MTSP_CACHE_DIR may hold the user's own folders, so both name and contents must be ours."""
    return (
        bool(_OWN_FOLDER.fullmatch(other.name))
        and other.stat().st_mtime < time.time() - _KEPT_SECONDS
        and all(_OWN_FILE.fullmatch(file.name) and file.is_file() for file in other.iterdir())
    )


def _checksum(cached: Path) -> bytes:
    checksum = hashlib.sha256()
    for path in sorted(cached.iterdir()):
        if path.name != _SEAL:
            checksum.update(os.fsencode(path.name) + path.read_bytes())
    return checksum.hexdigest().encode()
