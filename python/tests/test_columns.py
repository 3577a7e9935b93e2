"""The columns and tables of pandas, polars and Arrow, against calls on single values."""

from decimal import Decimal

import numpy as np
import planepath as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st

pd, pl, pa = map(pytest.importorskip, ["pandas", "polars", "pyarrow"])

CANTOR = pp.path("cantor")


def near_edges(most):
    edges = [st.integers(edge - 3, edge + 3) for edge in (3, 2**53, 2**63, 2**64, 2**100)]
    return st.one_of(edges).filter(lambda n: n <= most)


def chunked(values, kind):
    return pa.chunked_array([pa.array([7, *values[:1]], kind)[1:], pa.array(values[1:], kind)])


class Stream:
    """It has nothing but Arrow's interface."""

    def __init__(self, values):
        self.column = chunked(values, pa.uint64())

    def __arrow_c_stream__(self, requested_schema=None):
        return self.column.__arrow_c_stream__(requested_schema)


def unsigned(values):
    """pandas.array itself would round these."""
    nulls = np.array([value is None for value in values], bool)
    return pd.arrays.IntegerArray(np.array([value or 0 for value in values], "u8"), nulls)


COLUMNS = {
    "pandas Int64": (2**63 - 1, lambda values: pd.Series(pd.array(values, "Int64"))),
    "pandas UInt64": (2**64 - 1, unsigned),
    "pandas index": (2**64 - 1, lambda values: pd.Index(unsigned(values))),
    "pandas object": (2**101, lambda values: pd.Series(values, dtype=object)),
    "pandas category": (2**64 - 1, lambda values: pd.Series(unsigned(values)).astype("category")),
    "pandas Arrow": (
        2**64 - 1,
        lambda values: pd.arrays.ArrowExtensionArray(chunked(values, pa.uint64())),
    ),
    "polars Int64": (2**63 - 1, lambda values: pl.Series(values, dtype=pl.Int64)),
    "polars UInt64": (2**64 - 1, lambda values: pl.Series([7, *values], dtype=pl.UInt64)[1:]),
    "polars Int128": (2**101, lambda values: pl.Series(values, dtype=pl.Int128)),
    "Arrow int64": (2**63 - 1, lambda values: pa.array(values, pa.int64())),
    "Arrow chunks": (2**64 - 1, lambda values: chunked(values, pa.uint64())),
    "Arrow dictionary": (
        2**64 - 1,
        lambda values: chunked(values, pa.uint64()).dictionary_encode(),
    ),
    "Arrow decimal": (2**101, lambda values: pa.array(values, pa.decimal128(38, 0))),
    "stream": (2**64 - 1, Stream),
}


@pytest.mark.parametrize("name", COLUMNS)
@given(data=st.data())
def test_a_column_is_read_exactly_and_a_null_is_masked(name, data):
    most, column_of = COLUMNS[name]
    ns = data.draw(st.lists(st.none() | near_edges(most), max_size=6))
    x, y = CANTOR.n_to_xy(column_of(ns))
    wanted = [(None, None) if n is None else CANTOR.n_to_xy(n) for n in ns]
    assert list(zip(x.tolist(), y.tolist(), strict=True)) == wanted
    assert CANTOR.xy_to_n(x, y, dtype=object).tolist() == ns
    assert pp.pack(pp.unpack(column_of(ns), 2), dtype=object).tolist() == ns


FRAMES = [
    lambda a, b: pd.DataFrame({"a": pd.array(a, "Int64"), "b": unsigned(b)}),
    lambda a, b: pl.DataFrame({"a": a, "b": b}, {"a": pl.Int64, "b": pl.UInt64}),
    lambda a, b: pa.table({"a": pa.array(a, pa.int64()), "b": chunked(b, pa.uint64())}),
    lambda a, b: pa.record_batch({"a": pa.array(a, pa.int64()), "b": pa.array(b, pa.uint64())}),
]


@pytest.mark.parametrize("frame_of", FRAMES)
@given(
    st.lists(
        st.tuples(st.none() | st.just(-5) | near_edges(2**63 - 1), near_edges(2**64 - 1)),
        min_size=1,
        max_size=4,
    )
)
def test_a_frame_is_read_column_by_column(frame_of, rows):
    frame, path = frame_of(*map(list, zip(*rows, strict=True))), pp.Corner(n_start=-5)
    wanted = [[None if n is None else path.n_to_xy(n)[0] for n in row] for row in rows]
    assert path.n_to_xy(frame)[0].tolist() == wanted
    wanted = [None if None in row else pp.pack(row, signed=True) for row in rows]
    assert pp.pack(frame, signed=True, dtype=object).tolist() == wanted


def test_values_that_a_float_would_round():
    mixed = pd.DataFrame({"a": [2**60 + 1], "b": np.array([5], "u8"), "c": [5.0]})
    assert pp.Corner().n_to_shell(mixed[["a", "b"]]).tolist() == [[2**30, 2]]
    assert pp.Corner().n_to_shell(mixed).tolist() == [[2**30, 2, 2]]
    assert pp.Corner().n_to_shell([mixed]).tolist() == [[[2**30, 2, 2]]]
    visited = pp.PyramidRows().xy_is_visited(pl.Series([2**53 + 1, None]), 2**53)
    assert visited.tolist() == [False, None]
    sparse = pd.arrays.SparseArray([2**60 + 1, 0])
    assert CANTOR.n_to_shell(sparse).tolist() == [CANTOR.n_to_shell(2**60 + 1), 0]
    assert pp.Corner().n_to_xy(pa.array([Decimal("4.25"), None]))[1].tolist() == [-0.25, None]
    assert pp.Corner().n_to_xy(pl.Series([4.25, None]))[1].tolist() == [-0.25, None]
    assert pp.pack(pd.DataFrame([[70, 80, 90]])).tolist() == [735470]


class Rounds:
    def __init__(self, *values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values, float)


def test_what_may_have_been_rounded_is_refused():
    assert pp.Corner().n_to_shell(Rounds(5, 10)).tolist() == [2, 3]
    with pytest.raises(TypeError, match="may have rounded"):
        pp.Corner().n_to_shell(Rounds(5, 2**60 + 1))
    with pytest.raises(TypeError, match="masks"):
        pp.Corner().n_to_shell([pl.Series([2**60 + 1, None])])
    with pytest.raises(TypeError, match="pair"):
        pp.Corner().rect_to_n_range(pd.DataFrame([[5, 6]]), (2, 3))


def test_an_error_names_a_row_that_is_not_null():
    for ns, index in [([None, 0, 5], 1), ([5, None, 0], 2)]:
        with pytest.raises(pp.BeforeStartError, match=f"at index {index}:"):
            pp.Corner().n_to_xy(pl.Series(ns))
