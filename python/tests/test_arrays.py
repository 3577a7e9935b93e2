"""Arrays and lists answer as their values do, one at a time."""

import array
import ast
import tracemalloc
from fractions import Fraction
from graphlib import TopologicalSorter
from pathlib import Path

import gmpy2
import model
import numpy as np
import pandas as pd
import planepath as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as hnp
from sage.all__sagemath_categories import QQ, ZZ

CALLS = ["n_to_xy", "n_to_dxdy", "n_to_rsquared", "n_to_radius", "n_to_turn", "n_to_shell"]
DTYPES = ["i1", "u1", ">i2", "u4", "i8", ">i8", "u8", ">u8", "f2", "f4", "f8", ">f8", "g", "O"]
corner = pp.Corner()


def assert_each(call, *arrays, dtype=None):
    answer = call(*arrays)
    columns = answer if isinstance(answer, tuple) else (answer,)
    arrays = np.broadcast_arrays(*arrays)
    assert all(column.shape == arrays[0].shape for column in columns)
    assert dtype is None or all(column.dtype == dtype for column in columns)
    for index in np.ndindex(arrays[0].shape):
        wanted = call(*(values[index] for values in arrays))
        found = tuple(column.item(index) for column in columns)
        assert repr(found) == repr(wanted if isinstance(wanted, tuple) else (wanted,))


@pytest.mark.parametrize("dtype", DTYPES)
def test_every_call_on_every_dtype(path, dtype):
    ns = (np.arange(3, 123).reshape(4, 30) + (0.25 if np.dtype(dtype).kind == "f" else 0)).astype(
        dtype
    )
    coordinates = {"f": "f8", "O": "O"}.get(ns.dtype.kind, "i8")
    assert_each(path.n_to_xy, ns, dtype=coordinates)
    for call in CALLS:
        assert_each(getattr(path, call), ns)
    assert_each(lambda n: path.renumber(n, pp.SquareSpiral()), ns)
    assert_each(path.xy_is_visited, ns, ns[0], dtype=bool)
    if not isinstance(path, pp.SacksSpiral):
        assert_each(path.jumps_after, ns, dtype=bool)
    assert_each(pp.SquareSpiral().xy_to_n, ns, ns[0], dtype="O" if dtype == "O" else "i8")


def test_the_other_calls():
    ns, spiral = np.arange(1, 40), pp.SacksSpiral()
    for call in (
        corner.shell_first_n,
        corner.shell_last_n,
        corner.n_to_perimeter,
        corner.n_to_edge_count,
    ):
        assert_each(call, ns, dtype="i8")
    for call in CALLS[:-1]:
        assert_each(getattr(spiral, call), ns)
    assert_each(spiral.n_to_xy, np.array([2**64 - 1], "u8"), dtype="f8")
    assert spiral.xy_to_n(*spiral.n_to_xy(ns)).tolist() == ns.tolist()


@given(hnp.arrays("u8", st.integers(0, 40), elements=st.integers(1, 2**64 - 1)))
def test_all_of_uint64(ns):
    xs, ys = corner.n_to_xy(ns)
    assert xs.dtype == ys.dtype == "i8"
    assert list(zip(xs, ys, strict=True)) == [model.corner_point(int(n)) for n in ns]
    assert_each(pp.SquareSpiral(n_start=-9).n_to_xy, ns, dtype="i8")


def test_any_layout():
    ns = np.arange(1, 61).reshape(3, 4, 5)
    unaligned = np.frombuffer(b"\0" + ns.tobytes(), "i8", offset=1)
    views = [
        ns.T,
        ns[::-1, 1:, ::2],
        np.broadcast_to(ns[0, 0], (3, 5)),
        unaligned,
        ns[:0],
        np.array(7),
    ]
    for view in [*views, np.array(2**63, "u8"), np.asfortranarray(ns)]:
        assert_each(corner.n_to_xy, view, dtype="i8")
    assert_each(corner.xy_to_n, ns[0, :, :1], ns[0, 0], dtype="i8")
    assert_each(corner.xy_to_n, ns, 2.5, dtype="i8")
    assert_each(corner.xy_to_n, Fraction(5, 2), ns)
    with pytest.raises(ValueError, match="broadcast"):
        corner.xy_to_n(np.arange(2), np.arange(3))


def test_long_arrays_take_threads_and_report_the_first_error(path):
    ns = np.arange(2, 600_002)
    assert (path.xy_to_n(*path.n_to_xy(ns)) == ns).all()
    assert (path.xy_to_n(*path.n_to_xy(ns + 0.25)) == ns).all()
    ns[[333_333, 555_555]] = -99
    with pytest.raises(pp.BeforeStartError, match=r"at index \(333, 333\): N is before"):
        path.n_to_xy(ns.reshape(-1, 1000))


@pytest.mark.parametrize("dtype", ["i8", "f8"])
def test_a_plain_array_is_not_copied(dtype):
    ns = np.arange(1, 10**6, dtype=dtype)
    ns.flags.writeable = False
    for given_as in (ns, pd.Series(ns, copy=False)):
        tracemalloc.start()
        corner.n_to_xy(given_as)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert 2 * ns.nbytes <= peak < 2.5 * ns.nbytes


def test_no_value_is_rounded_on_the_way_in():
    column = pp.PyramidRows(step=0)
    assert column.xy_to_n(np.zeros(1), np.array([2**60 + 1])).tolist() == [2**60 + 2]
    assert column.xy_to_n(0, [0.5, 2**60 + 1]).tolist() == [2, 2**60 + 2]
    assert pp.PyramidRows(step=0, n_start=-1).n_to_xy([-1, 2**63 + 1])[1].tolist() == [0, 2**63 + 2]
    assert_each(pp.Corner(wider=10**30).n_to_xy, np.arange(1, 9), dtype="i8")


def test_lists_and_series():
    given_as = [
        [2, 8],
        (2, 8),
        range(2, 9, 6),
        array.array("H", [2, 8]),
        [np.int8(2), gmpy2.mpz(8)],
    ]
    for ns in [*given_as, pd.Series([2, 8]), pd.Series([2, 8], dtype="Int64"), pd.Index([2, 8])]:
        assert [column.tolist() for column in corner.n_to_xy(ns)] == [[0, 2], [1, 1]]
    assert corner.n_to_xy([[1], [2]])[0].dtype == corner.n_to_xy([])[0].dtype == "i8"
    assert corner.n_to_xy([1, 9.5])[0].dtype == "f8"
    assert corner.xy_to_n([0, 2**40], 0).tolist() == [1, (2**40 + 1) ** 2]


def test_other_libraries_numbers_keep_their_values_in_a_list():
    ns = [QQ(10**17) / 3, ZZ(2**63 + 1), gmpy2.mpz(2**63 + 1), gmpy2.mpq(10**17, 3)]
    xs, ys = corner.n_to_xy(ns)
    assert list(zip(xs, ys, strict=True)) == list(map(corner.n_to_xy, ns))
    for n in ns:
        assert corner.xy_to_n(n, [0]).tolist() == [corner.xy_to_n(n, 0)]


def test_objects_are_exact_at_any_size():
    ns = np.array([10**100, Fraction(19, 2), 9.5, gmpy2.mpz(8)], dtype=object)
    assert_each(corner.n_to_xy, ns, dtype=object)


@pytest.mark.parametrize("dtype", ["i8", "u8", "f8", "g"])
def test_an_answer_that_does_not_fit(dtype):
    xs = np.zeros(1000, dtype)
    xs[[700, 900]] = 2**40, 2**62
    for path in (corner, pp.Corner(wider=10**40)):
        with pytest.raises(OverflowError, match=r"at index 700: .*dtype=object"):
            path.xy_to_n(0, xs)


@pytest.mark.parametrize(
    ("ns", "error", "words"),
    [
        (np.array([1.0, np.nan]), ValueError, "at index 1: the number is not finite"),
        (np.array([[1, 0]], object), pp.BeforeStartError, r"at index \(0, 1\)"),
        (np.array([2**63, 0], "u8"), pp.BeforeStartError, "at index 1"),
        ([1, "2"], TypeError, "at index 1: expected a real number, not str"),
        (pd.Series([None, 0], dtype="Int64"), pp.BeforeStartError, "at index 1"),
        ([[1, 2], [3]], TypeError, "unequal lengths"),
        (np.array(["1"]), TypeError, "not of <U1"),
        (np.array([True]), TypeError, "not of bool"),
        (np.array([1j]), TypeError, "not of complex"),
        (np.array([1], "m8[s]"), TypeError, "not of timedelta"),
        ([[np.ma.array([1], mask=True)]], TypeError, "masks"),
    ],
)
def test_bad_arrays(ns, error, words):
    with pytest.raises(error, match=words):
        corner.n_to_xy(ns)


@pytest.mark.parametrize("dtype", ["i8", "f4", "O"])
def test_hidden_values_stay_hidden(dtype):
    ns = np.ma.array([[-1, 8], [7, 2]], dtype, mask=[[1, 0], [1, 0]])
    xs, ys = corner.n_to_xy(ns)
    assert (xs.tolist(), ys.tolist()) == ([[None, 2], [None, 0]], [[None, 1], [None, 1]])
    assert xs.data[1, 0] == {"i": -(2**63), "f": -np.inf, "O": None}[xs.dtype.kind]
    assert corner.xy_to_n(xs, np.ma.array([[1], [1]], mask=[[1], [0]])).tolist() == [
        [None] * 2,
        [None, 2],
    ]
    assert corner.n_to_shell(np.ma.masked).mask
    ns[1, 1] = 0
    with pytest.raises(pp.BeforeStartError, match=r"^at index \(1, 1\): N is"):
        corner.n_to_xy(ns)
    with pytest.raises(TypeError):
        corner.points_from(np.ma.array(3, mask=True))


def test_grids():
    spiral = pp.SquareSpiral()
    for a, b in [((-400, -400), (400, 400)), ((0, 0), (300_000, 1))]:
        cells = spiral.grid(a, b)
        xs, ys = spiral.n_to_xy(cells)
        assert cells.dtype == "i8" and not cells.mask.any()
        assert (xs == np.arange(a[0], b[0] + 1)).all() and (np.arange(a[1], b[1] + 1) == ys.T).all()
    far = pp.Diagonals(x_start=10**30).grid((10**30 - 1, 0), (10**30, 0))
    assert (far.dtype, far.tolist()) == ("i8", [[None, 1]])
    for size in (10**7, 10**5000):
        with pytest.raises(MemoryError, match="too large"):
            spiral.grid((0, 0), (size, size))
    with pytest.raises(ValueError, match="not finite"):
        spiral.grid((0, 0), (np.nan, 1))


@pytest.mark.parametrize("kind", [int, gmpy2.mpz])
@pytest.mark.parametrize("first", [0, 1])
def test_a_list_of_long_integers_answers_as_its_values_do(kind, first):
    ns = [kind(7 ** (at * 37 % 900) + at) for at in range(first, 600)]
    for path in (corner, pp.SquareSpiral(wider=3), pp.path("hex-spiral")):
        xs, ys = path.n_to_xy(ns)
        assert repr(list(zip(xs, ys, strict=True))) == repr([path.n_to_xy(n) for n in ns])
    assert corner.n_to_xy([*ns, 9.5])[0][-1] == -0.5
    ns[500] = kind(-(10**50))
    with pytest.raises(pp.BeforeStartError, match="at index 500"):
        corner.n_to_xy(ns)


def test_any_iterable_is_a_list():
    for ns in [(n for n in [2, 8]), iter([2, 8]), map(int, "28"), {2: 2, 8: 8}.values()]:
        assert corner.n_to_shell(ns).tolist() == [1, 2]
    assert corner.xy_to_n(iter([2**40]), 0).tolist() == [(2**40 + 1) ** 2]
    for ns in [{2, 8}, {2: 8}, "28"]:
        with pytest.raises(TypeError):
            corner.n_to_shell(ns)


@pytest.mark.parametrize(
    ("dtype", "blank"), [(None, -(2**63)), ("i1", -128), ("u8", 2**64 - 1), (object, None)]
)
def test_no_n_lies_under_a_mask(dtype, blank):
    ns = np.ma.array([1, 2], mask=[1, 0])
    for answer in [
        corner.n_to_shell(ns, dtype=dtype),
        corner.n_to_shell(np.ma.array([1], mask=True), dtype=dtype),
        corner.xy_to_n(np.array([-1, 0]), 0, off_path="mask", dtype=dtype),
        corner.neighbours(np.array([1]), [(-1, 0), (1, 0)], dtype=dtype),
        pp.unpack(ns, 2, dtype=dtype),
        pp.pack(np.ma.array([[1, 2], [3, 4]], mask=[[1, 0], [0, 0]]), dtype=dtype),
    ]:
        assert answer.mask.flat[0] and np.asarray(answer).flat[0] == blank
    assert np.asarray(corner.grid((-1, 0), (0, 0))).tolist() == [[-(2**63), 1]]


def test_no_array_module_imports_itself_through_others():
    def imports(file):
        froms = (node for node in ast.walk(ast.parse(file.read_text())) if hasattr(node, "module"))
        return {node.module.removeprefix("planepath.") for node in froms}

    files = Path(pp.__file__).parent.glob("_*.py")
    graph = {file.stem: imports(file) for file in files}
    # `_helpers` imports the array modules by name, when they are first needed.
    graph["_helpers"].add("_array_calls")
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("_columns") < order.index("_native") < order.index("_arrays")
