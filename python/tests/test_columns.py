"""The columns and tables of pandas, polars and Arrow, against calls on single values."""

import io
from decimal import Decimal
from itertools import product

import numpy as np
import planepath as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from planepath._columns import library

pd, pl, pa = map(pytest.importorskip, ["pandas", "polars", "pyarrow"])

pytestmark = pytest.mark.filterwarnings("error")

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
    x, y = CANTOR.n_to_xy(column_of(ns), native=False)
    wanted = [(None, None) if n is None else CANTOR.n_to_xy(n) for n in ns]
    assert list(zip(x.tolist(), y.tolist(), strict=True)) == wanted
    assert CANTOR.xy_to_n(x, y, dtype=object).tolist() == ns
    assert pp.pack(pp.unpack(column_of(ns), 2, native=False), dtype=object).tolist() == ns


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
    assert path.n_to_xy(frame, native=False)[0].tolist() == wanted
    wanted = [None if None in row else pp.pack(row, signed=True) for row in rows]
    assert pp.pack(frame, signed=True, dtype=object, native=False).tolist() == wanted


def test_values_that_a_float_would_round():
    mixed = pd.DataFrame({"a": [2**60 + 1], "b": np.array([5], "u8"), "c": [5.0]})
    assert pp.Corner().n_to_shell(mixed[["a", "b"]]).to_numpy().tolist() == [[2**30, 2]]
    assert pp.Corner().n_to_shell(mixed).to_numpy().tolist() == [[2**30, 2, 2]]
    assert pp.Corner().n_to_shell([mixed]).tolist() == [[[2**30, 2, 2]]]
    visited = pp.PyramidRows().xy_is_visited(pl.Series([2**53 + 1, None]), 2**53)
    assert as_list(visited) == [False, None]
    sparse = pd.arrays.SparseArray([2**60 + 1, 0])
    assert CANTOR.n_to_shell(sparse).tolist() == [CANTOR.n_to_shell(2**60 + 1), 0]
    assert pp.Corner().n_to_xy(pa.array([Decimal("4.25")]), native=False)[1].tolist() == [-0.25]
    assert pp.Corner().n_to_xy(pl.Series([4.25, None]))[1].to_list() == [-0.25, None]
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
    x, y = CANTOR.n_to_xy(column_of(ns))
    back = CANTOR.xy_to_n(x, y, dtype="uint64" if most < 2**64 else object)
    assert library(type(back)) == library(type(column_of(ns))) and as_list(back) == ns
    tuples = pp.unpack(column_of(ns), 3)
    assert as_list(pp.pack(tuples, dtype=object)) == ns


@pytest.mark.parametrize(
    "column", [pd.Series([7, None], dtype="Int64"), pl.Series([7, None]), pa.array([7, None])]
)
def test_every_call_on_columns_is_native(column):
    for path in [pp.Corner(), pp.SacksSpiral()]:
        for name in [name for name in dir(path) if name.startswith(("n_to", "shell_", "xy_"))]:
            call, rest = getattr(path, name), [0] if name.startswith("xy_") else []
            answers, single = call(column, *rest), call(7, *rest)
            pairs = (
                zip(answers, single, strict=True) if type(single) is tuple else [(answers, single)]
            )
            assert all(as_list(answer) == [value, None] for answer, value in pairs), name
    assert as_list(CANTOR.renumber(column, CANTOR)) == [7, None]


def test_pandas_keeps_its_index_and_its_digits():
    sales = pd.DataFrame({"a": [2**32 - 1, None], "b": [5, 1]}, index=[9, 4], dtype="UInt32")
    for keywords in [
        {"dtype": "u8"},
        {"dtype": "UInt64"},
        {"dtype": pd.UInt64Dtype},
    ]:
        sales["key"] = pp.Szudzik().xy_to_n(sales["a"], sales["b"], **keywords)
        assert sales["key"].dtype == "UInt64"
        assert sales["key"].to_dict() == {9: 18446744069414584325, 4: None}
    values = pp.unpack(sales["key"], 2, dtype="int64[pyarrow]")
    assert (list(values), list(values.index)) == (["x1", "x2"], [9, 4])
    assert values["x1"].dtype == "int64[pyarrow]"
    shells = CANTOR.n_to_shell(sales[["a", "b"]])
    assert shells["b"].to_dict() == {9: 2, 4: 1}


def test_keys_beside_a_null_stay_distinct():
    pairs = pd.DataFrame({"a": [None, *[10**9] * 999], "b": range(1000)}, dtype="Int64")
    pairs["key"] = pp.Szudzik().xy_to_n(pairs.a, pairs.b)
    assert as_list(pairs.key) == [None, *range(10**18 + 10**9 + 1, 10**18 + 10**9 + 1000)]


def test_answers_land_in_their_own_rows():
    rows = pd.DataFrame({"n": [9, 2, 5]})
    rows["y"] = pp.Corner().n_to_xy(rows.n.sort_values())[1]
    assert as_list(rows.y) == [0, 1, 2]


def test_the_first_column_chooses_the_library():
    columns = [pd.Series([1]), pl.Series([1]), pa.array([1])]
    for x in columns:
        assert {type(CANTOR.xy_to_n(x, y)) for y in [*columns, np.array([1]), 1]} == {type(x)}
        assert type(CANTOR.xy_to_n(np.array([1]), x)) is type(x)


def test_a_blank_cell_of_a_csv_file_is_a_null():
    sales = pd.read_csv(io.StringIO("shop,item\n1000000000,3\n,5\n"))
    assert as_list(pp.Szudzik().xy_to_n(sales.shop, sales.item)) == [10**18 + 10**9 + 3, None]
    assert as_list(pp.pack(sales)) == [pp.pack((10**9, 3)), None]
    assert as_list(pp.unpack(sales.shop, 2).x1) == [pp.unpack(10**9, 2)[0], None]
    assert as_list(pp.Corner().shell_last_n(sales.shop)) == [(10**9 + 1) ** 2, None]
    with pytest.raises(TypeError, match=r"holds 1\.5"):
        pp.pack(pd.DataFrame([[1.5, 2]]))
    with pytest.raises(ValueError, match="not finite"):
        CANTOR.n_to_xy(pl.Series([np.nan]))


@pytest.mark.parametrize("column_of", [pd.Series, pl.Series, pa.array])
@pytest.mark.parametrize(("kind", "bits"), [("f8", 53), ("f4", 24)])
def test_a_column_of_floats_that_may_be_rounded_keys_is_refused(column_of, kind, bits):
    calls = [CANTOR.n_to_shell, lambda ns: pp.unpack(ns, 2), lambda x: CANTOR.xy_to_n(x, 0)]
    for call, sign in product(calls, [1, -1]):
        with pytest.raises(ValueError, match=rf"reaches 2\^{bits}.*Int64"):
            call(column_of(np.array([5, sign * 2**bits], kind)))
    last = CANTOR.n_to_shell(2**bits - 1)
    assert as_list(CANTOR.n_to_shell(column_of(np.array([2**bits - 1], kind)))) == [last]
    assert CANTOR.n_to_shell(np.array([2**bits], kind)).tolist() == [CANTOR.n_to_shell(2**bits)]


@pytest.mark.parametrize("native", [None, False])
def test_labels_that_disagree_with_positions_are_refused(native):
    frame = pd.DataFrame({"a": [1, 2], "b": [3, 4]})
    with pytest.raises(ValueError, match="different indexes"):
        CANTOR.xy_to_n(frame.a, frame.b[::-1], native=native)
    for first in [frame, pl.DataFrame(frame.to_dict("list")), pa.table(frame)]:
        with pytest.raises(ValueError, match="another order"):
            CANTOR.xy_to_n(first, frame[["b", "a"]], native=native)
    with pytest.raises(ValueError, match="either axis"):
        CANTOR.xy_to_n(frame, frame.a, native=native)


def test_a_table_keeps_two_columns_of_one_name():
    shells = pp.Corner().n_to_shell(pa.table([[5], [10]], ["n", "n"]))
    assert shells.schema.names == ["n", "n"] and list(map(as_list, shells.columns)) == [[2], [3]]


def test_128_bits_are_honoured():
    most = pl.Series([2**64 - 1, None], dtype=pl.UInt64)
    keys = pp.Szudzik().xy_to_n(most, most, dtype=pl.UInt128)
    assert (keys.dtype, as_list(keys)) == (pl.UInt128, [2**128 - 1, None])
    assert CANTOR.n_to_shell(pl.Series([7]), dtype=pl.Int128).dtype == pl.Int128
    with pytest.raises(OverflowError, match=r"at index 0: .*int128.*polars\.UInt128"):
        pp.Szudzik().xy_to_n(most, most, dtype=pl.Int128)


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
    assert pp.pack(pl.Series(rows)).dtype == pl.Int64
    assert pp.pack(pl.Series(rows)[:0]).to_list() == []
    assert pp.pack(pl.Series([1, 2])) == 5
    with pytest.raises(TypeError, match="unequal lengths"):
        pp.pack(pl.Series([[1, 2], [3]]))


def test_another_librarys_dtype_is_honoured_or_refused():
    assert CANTOR.n_to_shell(pl.Series([7]), dtype=pl.Int32, native=False).dtype == np.int32
    assert CANTOR.n_to_shell(pl.Series([7]), dtype=pl.Int32).dtype == pl.Int32
    assert CANTOR.n_to_shell(pa.array([7]), dtype=pa.uint8()).type == pa.uint8()
    for dtype in [pl.Float64, pl.String, pa.string(), pd.Float64Dtype(), Decimal]:
        with pytest.raises(TypeError, match="integer type"):
            CANTOR.n_to_shell([7], dtype=dtype)


@pytest.mark.parametrize("dtype", [pl.Int8, pl.UInt16, pl.Int64, pl.Float32])
def test_nulls_in_polars_are_read_at_any_offset_and_across_chunks(dtype):
    values = [None if n % 7 == 0 else n for n in range(100)]
    whole = pl.Series(values, dtype=dtype)
    for first in range(17):
        for column in whole[first:], pl.concat([whole[first:40], whole[40:]], rechunk=False):
            xs, _ = CANTOR.n_to_xy(column)
            assert xs.to_list() == [n and CANTOR.n_to_xy(n)[0] for n in values[first:]]
