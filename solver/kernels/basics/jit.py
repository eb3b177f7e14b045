"""How kernels are declared. Their annotations are their numba signatures."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np
from numba import njit, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.extending import is_jitted
from numpy.typing import NDArray

from solver.kernels.basics.lanes import LANES_TYPE, NARROW_TYPE, Lanes, Narrow

Ints = Annotated[NDArray[np.int32], types.int32[::1]]
IntTable = Annotated[NDArray[np.int32], types.int32[:, ::1]]
Longs = Annotated[NDArray[np.int64], types.int64[::1]]
LongTable = Annotated[NDArray[np.int64], types.int64[:, ::1]]
Cell = Longs  # One number that a kernel changes, as element 0.
# Unsigned, because numba tests a signed index for being negative at each use.
Indices = Annotated[NDArray[np.uint32], types.uint32[::1]]
IndexTable = Annotated[NDArray[np.uint32], types.uint32[:, ::1]]
Shorts = Annotated[NDArray[np.uint16], types.uint16[::1]]
Narrows = Annotated[NDArray[np.int16], types.int16[::1]]
NarrowTable = Annotated[NDArray[np.int16], types.int16[:, ::1]]
Words = Annotated[NDArray[np.uint64], types.uint64[::1]]
WordTable = Annotated[NDArray[np.uint64], types.uint64[:, ::1]]
Floats = Annotated[NDArray[np.float64], types.float64[::1]]

signed: Callable[[Any], int] = cast(Any, np.int64)
unsigned: Callable[[Any], int] = cast(Any, np.uint32)

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they do without numba's reference counts, which are atomic.
_OPTIONS = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}
_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}
_VECTORS = {Lanes: LANES_TYPE, Narrow: NARROW_TYPE}

_LINE = 64  # The bytes of a cache line.

KERNELS: list[Any] = []


def kernel(function: Function) -> Function:
    """Declare a function that Python calls. A unit of its `work` is about a nanosecond."""
    KERNELS.append(njit(**_OPTIONS)(function))
    return cast(Function, KERNELS[-1])


def inlined(function: Function) -> Function:
    """Declare a function that only kernels call."""
    declare = njit(forceinline=True, no_cpython_wrapper=True, pipeline_class=_Inlining, **_OPTIONS)
    return cast(Function, declare(function))


class _LinkOnly(JITCodeLibrary):  # type: ignore[misc]
    """Code that is optimised inside its callers alone, which saves a third of the compiling."""

    def _optimize_final_module(self) -> None:
        pass


class _Inlining(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _LinkOnly(self.state.targetctx.codegen(), function.__name__)
        return super().compile_extra(function)


def compile_callees(declared: Any) -> None:
    """Compile what a kernel calls, each once as annotated and not once for each caller's types."""
    function = declared.py_func
    for callee in map(function.__globals__.get, function.__code__.co_names):
        if is_jitted(callee) and not callee.signatures:
            compile_callees(callee)
            callee.compile(signature(callee.py_func))
            callee.disable_compile()


def signature(declared: Any) -> tuple[Any, ...]:
    """Return the numba types of a kernel's arguments, or of a NamedTuple's fields."""
    hints = get_type_hints(declared, include_extras=True)
    return tuple(_numba_type(hint) for name, hint in hints.items() if name != "return")


def _numba_type(hint: Any) -> Any:
    if get_origin(hint) is Annotated:
        return get_args(hint)[1]
    if get_origin(hint) is tuple:
        return types.BaseTuple.from_types([*map(_numba_type, get_args(hint))])
    return (_SCALARS | _VECTORS).get(hint) or types.BaseTuple.from_types(signature(hint), hint)


def cell(value: int = 0) -> Cell:
    """Return a new cell."""
    return np.array([value], np.int64)


def ints(count: int) -> Ints:
    """Return that many zeros."""
    return np.zeros(count, np.int32)


def narrows(count: int) -> Narrows:
    """Return that many zeros, placed so that no narrow lanes straddle two cache lines."""
    spare = np.zeros(count + _LINE // 2, np.int16)
    return spare[-spare.ctypes.data % _LINE // 2 :][:count]


def indices(count: int) -> Indices:
    """Return that many zeros, to index with."""
    return np.zeros(count, np.uint32)
