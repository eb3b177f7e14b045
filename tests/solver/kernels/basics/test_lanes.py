import numpy as np
import pytest
from numba import njit

from solver.kernels.basics import lanes


def mixture(numbers, out):
    a, b = lanes.load(numbers, 0), lanes.load(numbers, 17)
    lanes.store(out, 0, (a + b) * 3 - (a & b) + (a | 5) - lanes.splat(7))
    lanes.store(out, 16, lanes.larger(a << 3, b >> 2) + lanes.smaller(a, 0))
    lanes.store(out, 32, lanes.count_bits(lanes.rows(numbers, 1) | lanes.columns(numbers, 9)))
    return lanes.largest(a) + lanes.popcount(out[32])


def test_compiled_lanes_do_what_their_numpy_bodies_say():
    numbers = np.random.default_rng(0).integers(-9999, 9999, 33, np.int32)
    compiled, plain = np.zeros((2, 48), np.int32)
    assert njit(mixture)(numbers, compiled) == mixture(numbers, plain)
    assert compiled.tolist() == plain.tolist()


def narrow_mixture(numbers, out, wide):
    a, b = lanes.load_narrow(numbers, 0), lanes.load_narrow(numbers, 3)
    lanes.store(out, 1, lanes.larger(a - b, lanes.splat_narrow(-7)) + lanes.smaller(a >> 15, b & 9))
    lanes.store(wide, 0, lanes.load(numbers, 5))
    return lanes.above(a, -100)


def test_compiled_narrow_lanes_do_so_too():
    numbers = np.random.default_rng(1).integers(-9999, 9999, 35, np.int16)
    out, wide = np.zeros((2, 34), np.int16), np.zeros((2, 16), np.int32)
    compiled = njit(narrow_mixture)(numbers, out[0], wide[0])
    assert compiled == narrow_mixture(numbers, out[1], wide[1])
    assert (out[0].tolist(), wide[0].tolist()) == (out[1].tolist(), wide[1].tolist())


def test_bounds_checking_covers_the_last_lane():
    largest = njit(lambda numbers: lanes.largest(lanes.load(numbers, 1)), boundscheck=True)
    with pytest.raises(IndexError):
        largest(np.zeros(16, np.int32))
