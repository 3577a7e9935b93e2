"""Neighbours, masks for cells off the path, and a ray's quadratic."""

from fractions import Fraction

import numpy as np
import pandas as pd
import planepath as pp
import pytest

GRIDS = [name for name in pp.path_names() if name != "sacks-spiral"]
KING = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]


def moved(path, n, steps=KING):
    x, y = path.n_to_xy(n)
    cells = [(x + dx, y + dy) for dx, dy in steps]
    return [path.xy_to_n(*cell) if path.xy_is_visited(*cell) else None for cell in cells]


@pytest.mark.parametrize("name", GRIDS)
def test_neighbours_are_the_numbers_of_the_moved_cells(name):
    path, ns = pp.path(name, orient="rotate-90"), [1, 2, 77, 10**12]
    for n in [*ns, 2**63 - 1, 10**100, 7**1000]:
        assert path.neighbours(n) == moved(path, n)
    wanted = [moved(path, n) for n in ns]
    for given in (ns, np.array(ns), np.array(ns, object), np.array(ns, float)):
        assert path.neighbours(given).tolist() == wanted
    assert path.neighbours([2**63 - 1]).tolist() == [moved(path, 2**63 - 1)]


def test_moves_shapes_nulls_and_errors():
    corner = pp.Corner()
    assert corner.neighbours(Fraction(7, 5), "rook") == [4, 2, None, None]
    assert corner.neighbours(1, np.array([[10**18, 0]])) == [(10**18 + 1) ** 2]
    assert pp.path("hex-spiral").neighbours(1, "hex") == [2, 3, 4, 5, 6, 7]
    assert corner.neighbours(np.ones((2, 3), "u1"), "knight").shape == (2, 3, 8)
    assert corner.neighbours(np.zeros(0, int)).shape == (0, 8)
    for dtype in (None, "u2", object):
        hidden = np.ma.MaskedArray([0, 1], [True, False])
        assert corner.neighbours(hidden, [(1, 0)], dtype=dtype).tolist() == [[None], [4]]
    frame = corner.neighbours(pd.Series([1], index=[7]), "rook")
    assert frame.to_dict("index") == {7: {"n1": 4, "n2": 2, "n3": None, "n4": None}}
    for n, moves, error in [
        (0, "king", pp.BeforeStartError),
        ([1, 0], "king", pp.BeforeStartError),
        (1, "queen", ValueError),
        (1, [], ValueError),
        (1, [(0.5, 1)], TypeError),
        (1, [(2**63, 1)], OverflowError),
        (np.array([2**63 - 1]), "king", OverflowError),
    ]:
        with pytest.raises(error):
            corner.neighbours(n, moves)


@pytest.mark.parametrize("name", ["ulam", "hex-spiral", "corner", "pyramid-rows"])
def test_a_far_grid_is_that_of_each_cell(name):
    path = pp.path(name)
    x, y = path.n_to_xy(10**200)
    cells = [[(x + dx, y + dy) for dx in range(-2, 3)] for dy in range(-1, 3)]
    wanted = [[path.xy_to_n(*cell, off_path="mask") for cell in row] for row in cells]
    assert path.grid(cells[0][0], cells[-1][-1]).tolist() == wanted


def test_cells_off_the_path_can_be_masked():
    corner, ulam = pp.Corner(), pp.path("ulam")
    for xs in ([-1, 2], np.array([-1.0, 2]), np.array([-1, 2], object)):
        assert corner.xy_to_n(xs, [[0], [1]], off_path="mask").tolist() == [[None, 9], [None, 8]]
    assert corner.xy_to_n([-1, 10**30], 0, off_path="mask").tolist() == [None, (10**30 + 1) ** 2]
    assert corner.xy_to_n(0, np.array([-1]), off_path="mask", dtype="u1").tolist() == [None]
    assert pp.SacksSpiral().xy_to_n([0, -1], 1, off_path="mask").tolist() == [None, 2]
    for ns in ([0, 2, 6], np.array([0, 2, 6], "u8"), np.array([0, 2, 6], object)):
        assert ulam.renumber(ns, corner, off_path="mask").tolist() == [None, 4, None]
    assert [ulam.renumber(n, corner, off_path="mask") for n in (2, 6)] == [4, None]
    xs = pd.Series([None, -1, 1], dtype="Int64")
    assert corner.xy_to_n(xs, 0, off_path="mask").tolist() == [pd.NA, pd.NA, 4]
    with pytest.raises(OverflowError, match="at index 1"):
        corner.xy_to_n(np.array([-1, 2**40]), 0, off_path="mask")
    with pytest.raises(ValueError, match="'raise' or 'mask'"):
        corner.xy_to_n(0, 0, off_path="skip")


@pytest.mark.parametrize("name", ["hex-spiral", "diagonals", "pent-spiral", "diagonals-octant"])
@pytest.mark.parametrize("step", [(1, 0), (0, 1), (1, 3)])
def test_a_quadratic_has_its_coefficients_at_arrays(name, step):
    for quadratic in pp.path(name).line_formula((1, 2), step) or ():
        a, b, c = quadratic.coefficients
        ks = range(quadratic.k0, 50, quadratic.period)
        wanted = [a * k * k + b * k + c for k in ks]
        assert quadratic.at(np.array(ks)).tolist() == wanted == list(map(quadratic.at, ks))
        assert quadratic.at([10**20]).tolist() == [quadratic.at(10**20)]
        with pytest.raises(OverflowError, match="at index 1"):
            quadratic.at(np.array([1, 2**40]))
        with pytest.raises(TypeError):
            quadratic.at(np.array([0.5]))
