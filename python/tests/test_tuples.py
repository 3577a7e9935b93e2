"""`dtype`, and `pack` and `unpack` on arrays."""

from collections import deque
from itertools import count

import numpy as np
import planepath as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st


@given(st.lists(st.tuples(*[st.integers(0, 2**32 - 1) | st.just(2**32 - 1)] * 2), min_size=1))
def test_two_uint32_columns_get_one_uint64_key(pairs):
    x, y = np.array(pairs, "u4").T
    keys = pp.Szudzik().xy_to_n(x, y, dtype="uint64")
    assert (keys.dtype, keys.tolist()) == ("u8", [pp.Szudzik().xy_to_n(*pair) for pair in pairs])
    back = pp.Szudzik().n_to_xy(keys, dtype=np.uint32)
    assert back[0].dtype == "u4" and np.array_equal(back, [x, y])


def test_dtype_holds_the_answer_or_raises():
    corner = pp.Corner()
    assert corner.shell_last_n(np.array([2**40]), dtype=object).tolist() == [(2**40 + 1) ** 2]
    assert repr(corner.xy_to_n(1, 11, dtype="i1")) == repr(np.int8(123))
    assert corner.n_to_perimeter([5], dtype="u1").dtype == "u1"
    for call in [
        lambda: corner.xy_to_n([1, 12], 11, dtype="i1"),
        lambda: corner.xy_to_n([1, 2**32], 0, dtype="u8"),
        lambda: corner.n_to_dxdy([2, 9], dtype="u8"),
        lambda: pp.pack(np.array([[1, 2], [2**32 - 1, 0]])),
        lambda: pp.unpack(np.array([1, 2**63], "u8"), 1),
    ]:
        with pytest.raises(OverflowError, match="at index 1:"):
            call()
    with pytest.raises(TypeError, match="integer type"):
        corner.xy_to_n([1], 11, dtype=float)
    with pytest.raises(TypeError, match="not integers"):
        corner.n_to_xy([4.25], dtype=int)


@given(st.integers(1, 5), st.booleans(), st.sampled_from([3, 2**12, 2**21, 2**62]), st.data())
def test_arrays_of_tuples_are_the_single_calls(size, signed, most, data):
    value = st.integers(-most if signed else 0, most)
    rows = data.draw(st.lists(st.lists(value, min_size=size, max_size=size), min_size=1))
    ns = [pp.pack(row, signed=signed) for row in rows]
    assert pp.pack(rows, signed=signed).tolist() == ns
    assert pp.pack(np.array([rows]), signed=signed, dtype=object).tolist() == [ns]
    assert pp.unpack(ns, size, signed=signed).tolist() == rows


def test_tuples_in_arrays_fail_by_their_index():
    assert pp.pack(np.array([1, 2, 3])) == 32
    assert pp.pack(np.zeros((0, 3), int)).shape == (0,)
    assert pp.unpack(np.zeros((0, 2), int), 3).shape == (0, 2, 3)
    with pytest.raises(pp.OffPathError, match="at index 1:"):
        pp.pack(np.array([[1, 2], [3, -4]]))
    with pytest.raises(pp.BeforeStartError, match="at index 1:"):
        pp.unpack(np.array([1, -1]), 2)
    with pytest.raises(TypeError, match="integers"):
        pp.pack(np.array([[1.0, 2.0]]))


def test_no_row_of_an_iterable_is_lost():
    rows = [(at, at) for at in range(20_000)]
    for values in [iter(rows), deque(rows), zip(range(20_000), range(20_000), strict=True)]:
        assert pp.pack(values).tolist() == [pp.pack(row) for row in rows]
    for dtype in [None, object]:
        with pytest.raises(ValueError, match="10000"):
            pp.pack(count(), dtype=dtype)


@pytest.mark.parametrize("values", [{8, 1}, frozenset([8, 1]), {8: 2, 1: 3}, [{8, 1}, {2, 3}]])
def test_values_in_no_order_are_refused(values):
    with pytest.raises(TypeError, match=r"set|dict"):
        pp.pack(values)


def test_an_overflow_names_the_type_that_would_do():
    for x, way in [(2**32 - 1, 'dtype="uint64"'), (2**32, "polars.Int128"), (2**62, "Int128")]:
        with pytest.raises(OverflowError, match=way):
            pp.Szudzik().xy_to_n(np.array([1, x]), 0)
    with pytest.raises(OverflowError, match="ask for dtype=object"):
        pp.pack(np.array([[2**62] * 3]))
