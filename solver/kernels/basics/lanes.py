"""Sixteen numbers at a time, in the processor's vector registers, and bit counts.

numba has no vector type, so this file adds one. The NumPy body of each function says what it
means; in a kernel it becomes the LLVM instructions registered below. Lanes also take
+ - * & | << >>, with lanes or a number on the right. Narrow lanes are twice as many numbers of
half the size.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model
from numpy.typing import NDArray

LANES = 16
NARROW_LANES = 32
SIDE = 4  # The lanes, seen as a square.

Lanes = NDArray[np.int32]
Narrow = NDArray[np.int16]
_Either = NDArray[Any]


def popcount(word: Any) -> int:
    """Return the number of bits set in an unsigned word."""
    return int(word).bit_count()


def splat(number: Any) -> Lanes:
    """Return the number's low 32 bits in every lane."""
    return np.full(LANES, number).astype(np.int32)


def load(array: NDArray[Any], at: int) -> Lanes:
    """Return the sixteen elements from `at` on, which have 32 bits, or 16 and a sign."""
    return array[at : at + LANES].astype(np.int32)


def splat_narrow(number: int) -> Narrow:
    """Return the number's low 16 bits in every narrow lane."""
    return np.full(NARROW_LANES, number).astype(np.int16)


def load_narrow(array: NDArray[np.int16], at: int) -> Narrow:
    """Return the thirty-two elements from `at` on."""
    return array[at : at + NARROW_LANES].copy()


def store(array: NDArray[Any], at: int, lanes: Lanes | Narrow) -> None:
    """Write the lanes to elements of their size, from `at` on."""
    array[at : at + len(lanes)] = lanes


def rows(array: NDArray[Any], at: int) -> Lanes:
    """Return four elements, each along one row of the square."""
    return np.repeat(array[at : at + SIDE], SIDE).astype(np.int32)


def columns(array: NDArray[Any], at: int) -> Lanes:
    """Return four elements, each down one column of the square."""
    return np.tile(array[at : at + SIDE], SIDE).astype(np.int32)


def larger(left: _Either, right: _Either | int) -> _Either:
    """Return the larger number, lane by lane."""
    return np.maximum(left, right)


def smaller(left: _Either, right: _Either | int) -> _Either:
    """Return the smaller number, lane by lane."""
    return np.minimum(left, right)


def above(lanes: Narrow, limit: int) -> int:
    """Return a bit for each lane that is above the limit."""
    return sum(1 << int(lane) for lane in np.flatnonzero(lanes > limit))


def count_bits(lanes: Lanes) -> Lanes:
    """Return the number of bits set in each lane."""
    return np.bitwise_count(lanes.view(np.uint32)).astype(np.int32)


def largest(lanes: Lanes) -> int:
    """Return the largest of the sixteen."""
    return int(lanes.max())


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, number: Any, count: int) -> None:
        super().__init__(f"Lanes({number}, {count})")
        self.number, self.count = number, count

    @property
    def vector(self) -> Any:
        return ir.VectorType(ir.IntType(self.number.bitwidth), self.count)


LANES_TYPE = _LanesType(types.int32, LANES)
NARROW_TYPE = _LanesType(types.int16, NARROW_LANES)
_ARRAY_AT = (types.Array, types.Integer)
_INDEX = ir.IntType(32)


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes_type: _LanesType) -> None:
        super().__init__(manager, lanes_type, lanes_type.vector)


class _Call:
    """One call that is being compiled, with its arguments in the forms that LLVM needs."""

    def __init__(self, context: Any, builder: Any, signature: Any, values: Any) -> None:
        self.context, self.builder = context, builder
        self.types, self.values = signature.args, values
        self.lanes = _lanes_among(*signature.args, signature.return_type)

    def number(self, index: int, kind: Any) -> Any:
        return self.context.cast(self.builder, self.values[index], self.types[index], kind)

    def vector(self, index: int) -> Any:
        if self.types[index] == self.lanes:
            return self.values[index]
        number = self.number(index, self.lanes.number)
        first = self.builder.insert_element(self.lanes.vector(None), number, _INDEX(0))
        return self.shuffle(first, [0] * self.lanes.count)

    def shuffle(self, vector: Any, pattern: list[int]) -> Any:
        indices = ir.VectorType(_INDEX, len(pattern))(pattern)
        return self.builder.shuffle_vector(vector, vector, indices)

    def pointer(self, count: int) -> Any:
        array = self.context.make_array(self.types[0])(self.context, self.builder, self.values[0])
        at = self.number(1, types.intp)
        if self.context.enable_boundscheck:
            for index in at, self.builder.add(at, at.type(count - 1)):
                cgutils.do_boundscheck(self.context, self.builder, index, array.nitems)
        vector = ir.VectorType(ir.IntType(self.types[0].dtype.bitwidth), count)
        return self.builder.bitcast(self.builder.gep(array.data, [at]), vector.as_pointer())

    def load(self, count: int) -> Any:
        loaded = self.builder.load(self.pointer(count), align=2)
        return self.builder.sext(loaded, ir.VectorType(self.lanes.vector.element, count))

    def store(self) -> Any:
        self.builder.store(self.vector(2), self.pointer(self.lanes.count), align=2)
        return self.context.get_dummy_value()

    def above(self) -> Any:
        lanes = self.builder.icmp_signed(">", self.vector(0), self.vector(1))
        bits = self.builder.bitcast(lanes, ir.IntType(self.lanes.count))
        return self.builder.zext(bits, ir.IntType(64))

    def intrinsic(self, name: str, result: Any = None) -> Any:
        vector = self.lanes.vector
        kind = ir.FunctionType(result or vector, [vector] * len(self.values))
        name = f"llvm.{name}.v{vector.count}{vector.element}"
        function = cgutils.get_or_insert_function(self.builder.module, kind, name)
        return self.builder.call(function, [*map(self.vector, range(len(self.values)))])


def _lanes_among(*kinds: Any) -> Any:
    return next((kind for kind in kinds if isinstance(kind, _LanesType)), None)


def _compile(
    function: Any, kinds: tuple[Any, ...], result: Any, emit: Callable[[_Call], Any]
) -> None:
    """Register a function. With no `result`, it returns the kind of lanes that it is given."""

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, arguments: Any, _keywords: Any) -> Any:
            fits = len(arguments) == len(kinds) and all(map(isinstance, arguments, kinds))
            return (result or _lanes_among(*arguments))(*arguments) if fits else None

    infer_global(function, types.Function(Typing))
    lower_builtin(function, *kinds)(lambda *parts: emit(_Call(*parts)))


def _instruction(name: str) -> Callable[[_Call], Any]:
    return lambda call: getattr(call.builder, name)(call.vector(0), call.vector(1))


for _function, _emit in {
    operator.add: _instruction("add"),
    operator.sub: _instruction("sub"),
    operator.mul: _instruction("mul"),
    operator.and_: _instruction("and_"),
    operator.or_: _instruction("or_"),
    operator.lshift: _instruction("shl"),
    operator.rshift: _instruction("ashr"),
    larger: lambda call: call.intrinsic("smax"),
    smaller: lambda call: call.intrinsic("smin"),
}.items():
    for _right in _LanesType, types.Integer:
        _compile(_function, (_LanesType, _right), None, _emit)

_BY_ROW = [lane // SIDE for lane in range(LANES)]
_BY_COLUMN = [lane % SIDE for lane in range(LANES)]
_compile(rows, _ARRAY_AT, LANES_TYPE, lambda call: call.shuffle(call.load(SIDE), _BY_ROW))
_compile(columns, _ARRAY_AT, LANES_TYPE, lambda call: call.shuffle(call.load(SIDE), _BY_COLUMN))
_compile(load, _ARRAY_AT, LANES_TYPE, lambda call: call.load(LANES))
_compile(load_narrow, _ARRAY_AT, NARROW_TYPE, lambda call: call.load(NARROW_LANES))
_compile(store, (*_ARRAY_AT, _LanesType), types.none, _Call.store)
_compile(splat, (types.Integer,), LANES_TYPE, lambda call: call.vector(0))
_compile(splat_narrow, (types.Integer,), NARROW_TYPE, lambda call: call.vector(0))
_compile(above, (_LanesType, types.Integer), types.int64, _Call.above)
_compile(count_bits, (_LanesType,), LANES_TYPE, lambda call: call.intrinsic("ctpop"))
_compile(
    largest, (_LanesType,), types.int32, lambda call: call.intrinsic("vector.reduce.smax", _INDEX)
)
_compile(
    popcount,
    (types.Integer,),
    types.int64,
    lambda call: call.builder.ctpop(call.number(0, types.uint64)),
)
