"""The expressions of polars, against calls on its columns."""

import planepath as pp
import pytest

pl = pytest.importorskip("polars")

pytestmark = pytest.mark.filterwarnings("error")

SPIRAL, CORNER = pp.SquareSpiral(), pp.Corner()
CALLS = [
    lambda a, b: pp.Szudzik().xy_to_n(a, b),
    lambda a, b: pp.Szudzik().xy_to_n(7, b, dtype="uint64"),
    lambda a, b: pp.Szudzik().xy_to_n(a, b, dtype=pl.UInt128),
    lambda a, b: CORNER.xy_to_n(a - 4.0, b, off_path="mask"),
    lambda a, b: CORNER.xy_is_visited(a - 4.0, b),
    lambda a, b: SPIRAL.n_to_xy(a)[1],
    lambda a, b: SPIRAL.n_to_dxdy(a)[0],
    lambda a, b: SPIRAL.n_to_rsquared(a),
    lambda a, b: SPIRAL.n_to_radius(a),
    lambda a, b: SPIRAL.n_to_turn(a),
    lambda a, b: SPIRAL.n_to_shell(a),
    lambda a, b: SPIRAL.shell_last_n(a),
    lambda a, b: SPIRAL.renumber(a, pp.path("diamond-spiral")),
    lambda a, b: SPIRAL.line_formula((0, 0), (1, 1))[0].at(a),
    lambda a, b: pp.SacksSpiral().n_to_xy(a)[0],
    lambda a, b: CORNER.neighbours(a, "rook"),
    lambda a, b: pp.unpack(a, 3),
]


@pytest.mark.parametrize("kind", [pl.Int64, pl.UInt8, pl.UInt64, pl.Float32, pl.Float64, pl.Int128])
@pytest.mark.parametrize("call", CALLS)
def test_an_expression_gives_what_its_column_does(call, kind):
    frame = pl.DataFrame({"a": [3, None, 200], "b": [9, 1, 0]}, {"a": kind, "b": pl.Int64})
    plan = frame.lazy().select(answer=call(pl.col("a"), pl.col("b")))
    found, wanted = plan.collect(), call(frame["a"], frame["b"])
    wanted = wanted.to_struct() if isinstance(wanted, pl.DataFrame) else wanted
    assert found["answer"].to_list() == wanted.to_list()
    assert plan.collect_schema() == found.schema


def test_expressions_make_a_plan():
    plan = pl.LazyFrame({"n": [0, 2, 9], "a": [1, 2, 3]}).filter(pl.col("n") > 0)
    x, y = CORNER.n_to_xy(pl.col("n"))
    assert plan.filter(y > 0).select(x, y).collect().to_dicts() == [{"x": 0, "y": 1}]
    with pytest.raises(pp.BeforeStartError):
        plan.select(CORNER.n_to_shell(pl.col("n") - 2)).collect()
    for other in [[1, 2], pl.col("n", "a")]:
        with pytest.raises(TypeError, match="one column's expression"):
            CORNER.xy_to_n(pl.col("n"), other)


def test_pack_takes_expressions_in_any_shape():
    plan, (a, b) = pl.LazyFrame({"a": [1, None, 3], "b": [2, 0, 4]}), map(pl.col, "ab")
    for values in [[a, b], (a, b), pl.all(), pl.struct(pl.all()), pl.concat_list(a, b)]:
        assert plan.select(pp.pack(values)).collect().to_series().to_list() == [5, None, 19]
    assert plan.select(pp.pack([1, b])).collect().to_series()[0] == 5
