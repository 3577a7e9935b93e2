"""The columns and tables of pandas, polars and Arrow, against calls on single values."""

from decimal import Decimal

import numpy as np
import planepath as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from planepath._columns import library

pd, pl, pa = map(pytest.importorskip, ["pandas", "polars", "pyarrow"])

pytestmark = pytest.mark.filterwarnings("ignore:the answer has a null")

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


def as_list(column):
    values = column.to_pylist() if hasattr(column, "to_pylist") else list(column)
    return [None if value is pd.NA else value for value in values]


@pytest.mark.parametrize("name", [name for name in COLUMNS if name != "stream"])
@given(data=st.data())
def test_a_native_answer_is_exact_and_of_the_same_library(name, data):
    most, column_of = COLUMNS[name]
    ns = data.draw(st.lists(st.none() | near_edges(most), max_size=6))
    x, y = CANTOR.n_to_xy(column_of(ns), native=True)
    back = CANTOR.xy_to_n(x, y, dtype="uint64" if most < 2**64 else object, native=True)
    assert library(type(back)) == library(type(column_of(ns))) and as_list(back) == ns
    tuples = pp.unpack(column_of(ns), 3, native=True)
    assert as_list(pp.pack(tuples, dtype=object, native=True)) == ns


@pytest.mark.parametrize(
    "column", [pd.Series([7, None], dtype="Int64"), pl.Series([7, None]), pa.array([7, None])]
)
def test_every_call_on_columns_can_be_native(column):
    for path in [pp.Corner(), pp.SacksSpiral()]:
        for name in [name for name in dir(path) if name.startswith(("n_to", "shell_", "xy_"))]:
            call, rest = getattr(path, name), [0] if name.startswith("xy_") else []
            answers, single = call(column, *rest, native=True), call(7, *rest, native=True)
            pairs = (
                zip(answers, single, strict=True) if type(single) is tuple else [(answers, single)]
            )
            assert all(as_list(answer) == [value, None] for answer, value in pairs), name
    assert as_list(CANTOR.renumber(column, CANTOR, native=True)) == [7, None]


def test_pandas_keeps_its_index_and_its_digits():
    sales = pd.DataFrame({"a": [2**32 - 1, None], "b": [5, 1]}, index=[9, 4], dtype="UInt32")
    for keywords in [
        {"dtype": "u8", "native": True},
        {"dtype": "UInt64"},
        {"dtype": pd.UInt64Dtype},
    ]:
        sales["key"] = pp.Szudzik().xy_to_n(sales["a"], sales["b"], **keywords)
        assert sales["key"].dtype == "UInt64"
        assert sales["key"].to_dict() == {9: 18446744069414584325, 4: None}
    values = pp.unpack(sales["key"], 2, dtype="int64[pyarrow]")
    assert (list(values), list(values.index)) == (["x1", "x2"], [9, 4])
    assert values["x1"].dtype == "int64[pyarrow]"
    shells = CANTOR.n_to_shell(sales[["a", "b"]], native=True)
    assert shells["b"].to_dict() == {9: 2, 4: 1}


@pytest.mark.filterwarnings("error")
def test_what_pandas_would_spoil_gets_a_warning():
    whole, gap = pd.Series([1, 2]), pd.Series([1, None], dtype="Int64")
    for call in [CANTOR.n_to_xy, lambda n: pp.unpack(n, 2), lambda n: pp.pack(n.to_frame())]:
        with pytest.warns(UserWarning, match="native=True") as caught:
            call(gap)
        assert caught[0].filename == __file__
        call(whole)
    assert CANTOR.xy_to_n(gap, whole, native=False).tolist() == [4, None]
    with pytest.warns(UserWarning, match="different indexes"):
        CANTOR.xy_to_n(whole, whole[::-1])
    with pytest.raises(ValueError, match="different indexes"):
        CANTOR.xy_to_n(whole, whole[::-1], native=True)


def test_pack_takes_a_tuple_from_each_row_of_any_column():
    rows = [[1, 2], None, [3, 4]]
    records = [row and dict(zip("ab", row, strict=True)) for row in rows]
    table = pa.table({"a": [1, None, 3], "b": [2, None, 4]})
    for column in [
        pl.Series(rows),
        pl.Series(rows, dtype=pl.Array(pl.UInt8, 2)),
        pl.Series(records),
        pa.array(rows),
        pa.array(rows, pa.large_list(pa.uint64())),
        pa.chunked_array([records]),
        table.to_reader(),
        pd.Series(rows),
        pd.MultiIndex.from_arrays([[1, None, 3], [2, 2, 4]]).set_levels([1, 3], level=0),
    ]:
        assert pp.pack(column, native=False).tolist() == [5, None, 19], column
    assert pp.pack(pl.Series(rows), native=True).dtype == pl.Int64
    assert pp.pack(pl.Series(rows)[:0]).tolist() == []
    assert pp.pack(pl.Series([1, 2])) == 5
    with pytest.raises(TypeError, match="unequal lengths"):
        pp.pack(pl.Series([[1, 2], [3]]))


def test_another_librarys_dtype_is_honoured_or_refused():
    assert CANTOR.n_to_shell(pl.Series([7]), dtype=pl.Int32).dtype == np.int32
    assert CANTOR.n_to_shell(pl.Series([7]), dtype=pl.Int32, native=True).dtype == pl.Int32
    assert CANTOR.n_to_shell(pa.array([7]), dtype=pa.uint8(), native=True).type == pa.uint8()
    for dtype in [pl.Float64, pl.String, pa.string(), pd.Float64Dtype(), Decimal]:
        with pytest.raises(TypeError, match="integer type"):
            CANTOR.n_to_shell([7], dtype=dtype)
