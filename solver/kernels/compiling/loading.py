"""Have numba compile a family of kernels, or load it from a folder."""

from importlib import import_module
from pathlib import Path
from typing import Any, ClassVar

from numba import config

from solver.kernels.basics.jit import KERNELS, compile_callees, signature
from solver.kernels.compiling.families import MODULES


class Locator:
    """Points numba at our folder. Its name vouches for the sources, so no file's date matters."""

    folder: ClassVar[Path]

    @classmethod
    def from_function(cls, _function: Any, _file: str) -> "Locator":
        return cls()

    def get_cache_path(self) -> str:
        return str(self.folder)

    def ensure_cache_path(self) -> None:
        """The folder is there already."""

    def get_source_stamp(self) -> int:
        return 0

    def get_disambiguator(self) -> str:
        return "kernel"


def kernels_of(family: str) -> list[Any]:
    """Return a family's kernels. Importing a kernel lists it in KERNELS."""
    modules = {import_module(f"solver.kernels.{name}").__name__ for name in MODULES[family]}
    return [kernel for kernel in KERNELS if kernel.__module__ in modules]


def compile_kernels(family: str, folder: Path) -> None:
    """Compile a family into an empty folder."""
    _prepare(kernels_of(family), folder, compiling=True)


def load_kernels(family: str, folder: Path | None) -> None:
    """Make a family ready to call, from its folder or else by compiling it."""
    _prepare(kernels_of(family), folder, compiling=not folder)


def _prepare(kernels: list[Any], folder: Path | None, compiling: bool) -> None:
    if config.DISABLE_JIT:
        return
    if folder:
        usual, config.CACHE_LOCATOR_CLASSES = config.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
        Locator.folder = folder
        try:
            for kernel in kernels:
                kernel.enable_caching()
        finally:
            config.CACHE_LOCATOR_CLASSES = usual
    for kernel in kernels:
        if compiling:
            compile_callees(kernel)
        kernel.compile(signature(kernel.py_func))
        kernel.disable_compile()
