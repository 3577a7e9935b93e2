"""Paths as values, and the calls that are built on their points."""

import copy
import inspect
import math
import pickle
from fractions import Fraction
from itertools import islice, product

import numpy as np
import planepath as pp
import pytest

LONG = 10**5000
VALUES = [
    pp.Corner(wider=LONG, n_start=-LONG),
    pp.PyramidRows(step=0, align="right"),
    pp.Diagonals(direction="up", x_start=1, y_start=-1, orient="transpose"),
    pp.Szudzik(n_start=1),
    pp.Szudzik(),
    pp.SacksSpiral(),
]


@pytest.mark.parametrize("value", VALUES, ids=lambda value: value.name)
def test_a_path_is_a_value(value):
    copies = [
        eval(repr(value), vars(pp).copy()),
        copy.deepcopy(value),
        pp.path(value.name, **value.options),
    ]
    copies += [pickle.loads(pickle.dumps(value, protocol)) for protocol in (2, 5)]
    for other in copies:
        assert (other, type(other), hash(other)) == (value, type(value), hash(value))
    assert VALUES.count(value) == 1 and value != value.name
    for name, option in value.options.items():
        assert getattr(value, name) == option
    for name in ("n_start", "name", "other"):
        with pytest.raises(AttributeError):
            setattr(value, name, 3)


def test_pickles_of_the_first_release_open():
    stored = (
        b"cplanepath\n_restore\np0\n(Vcorner\np1\n(dp2\nVwider\np3\nI3\ns"
        b"Vorient\np4\nVflip-y\np5\nstp6\nRp7\n."
    )
    assert pickle.loads(stored) == pp.Corner(wider=3, orient="flip-y")
    assert pickle.dumps(pickle.loads(stored), 0) == stored
    stored = bytes.fromhex(
        "8004958e000000000000005d94288c09706c616e6570617468948c085f726573746f72659493948c09646961"
        "676f6e616c73947d94288c09646972656374696f6e948c027570948c076e5f7374617274944b007586945294"
        "68038c07737a75647a696b947d948c076e5f7374617274948a09000000000000000040738694529468038c0c"
        "7361636b732d73706972616c947d9486945294652e"
    )
    assert pickle.loads(stored) == [
        pp.Diagonals.cantor(),
        pp.Szudzik(n_start=2**70),
        pp.SacksSpiral(),
    ]


def test_a_signature_shows_the_librarys_defaults(path):
    if isinstance(path, pp.LegPath):
        pytest.skip("one class serves many sets of options")
    shown = {name: each.default for name, each in inspect.signature(type(path)).parameters.items()}
    assert shown == pp.path(path.name).options


@pytest.mark.parametrize(
    ("make", "error", "words"),
    [
        (lambda: pp.Corner(step=2), TypeError, "step"),
        (lambda: pp.path("ulam", step=2), TypeError, "no option step"),
        (lambda: pp.path("sacks-spiral", orient="flip-x"), TypeError, "no option orient"),
        (lambda: pp.path("hilbert"), ValueError, "no path is 'hilbert'"),
        (lambda: pp.path(LONG), TypeError, "str"),
        (lambda: pp.Corner(wider=-LONG), ValueError, "wider must not be negative"),
        (lambda: pp.Corner(wider=1.5), TypeError, "wider: expected an integer"),
        (lambda: pp.Corner(orient="up"), ValueError, "must be one of identity"),
        (lambda: pp.PyramidRows(align=3), TypeError, "align must be a str"),
        (lambda: pp.Corner().renumber(1, pp.SacksSpiral()), TypeError, "SacksSpiral"),
        (lambda: pp.Corner().rect_to_n_range(1, (2, 3)), TypeError, "pair"),
        (lambda: pp.Corner().rect_to_n_range((1, 2, 3), (2, 3)), ValueError, "pair"),
        (lambda: pp.Corner().line((0, 0), (0.5, 1)), TypeError, "integer"),
        (lambda: pp.Corner().points_from(0), pp.BeforeStartError, "before"),
    ],
)
def test_bad_arguments(make, error, words):
    with pytest.raises(error, match=words):
        make()


@pytest.mark.parametrize("first", [2, 2**60 - 5, 2**63 - 5, 10**40, Fraction(7, 3), 2.25])
def test_walks_and_cursors_follow_the_points(path, first):
    points = [(first + k, *path.n_to_xy(first + k)) for k in range(30)]
    assert repr(list(islice(path.points_from(first), 30))) == repr(points)
    cursor = path.cursor_at(points[-1][0])
    for point, after in zip(points[-2::-1], points[::-1], strict=False):
        cursor.step_back()
        assert repr((cursor.n, cursor.x, cursor.y)) == repr(point)
        assert path.n_to_dxdy(point[0]) == (after[1] - point[1], after[2] - point[2])


def test_a_walk_on_floats_says_why_it_ends():
    for path in (pp.Corner(), pp.SacksSpiral()):
        with pytest.raises(OverflowError):
            list(path.points_from(2.0**53 - 3))


@pytest.mark.parametrize("middle", [0, 2**32, 10**30])
def test_rectangles_agree_with_their_cells(path, middle):
    span = range(middle - 4, middle + 5)
    cells = sorted(
        (path.xy_to_n(*xy), *xy) for xy in product(span, span) if path.xy_is_visited(*xy)
    )
    a, b = (span[0], span[-1]), (span[-1] + Fraction(1, 3), span[0] - Fraction(1, 2))
    assert repr(list(path.rect_points(a, b))) == repr(cells)
    runs = [n for first, last in path.rect_to_n_runs(a, b) for n in range(first, last + 1)]
    assert runs == [n for n, _, _ in cells]
    assert path.rect_to_n_range(a, b) == ((runs[0], runs[-1]) if runs else None)
    grid = path.grid(a, b)
    assert grid.count() == len(cells) and grid.shape == (9, 9)
    assert all(grid[y - span[0], x - span[0]] == n for n, x, y in cells)


def test_lines_follow_their_formulas(path):
    formulas = 0
    for step in product((-1, 0, 2**40), repeat=2):
        line = list(islice(path.line((1, 2), step), 20))
        for k, n in enumerate(line):
            cell = 1 + k * step[0], 2 + k * step[1]
            assert n == (path.xy_to_n(*cell) if path.xy_is_visited(*cell) else None)
        for q in path.line_formula((1, 2), step) or ():
            formulas += 1
            for k in range(q.k0, 20, q.period):
                assert line[k] == q.at(k) == (q.a * k * k + q.b * k) // q.divisor + q.c
    assert formulas


def test_shells(path):
    for shell in (0, 5, 10**30):
        first, last = path.shell_first_n(shell), path.shell_last_n(shell)
        assert [path.n_to_shell(n) for n in (first, last, last + 1)] == [shell, shell, shell + 1]


def test_long_numbers_can_be_shown():
    path = pp.SquareSpiral(wider=LONG, n_start=LONG)
    shown = [
        path,
        path.properties(),
        path.cursor_at(LONG + Fraction(1, 3)),
        path.line_formula((0, 0), (0, 1)),
    ]
    assert all(len(repr(value)) > 4000 for value in shown)


def test_sacks_spiral():
    spiral = pp.SacksSpiral()
    for n, x, y in islice(spiral.points_from(0), 200):
        angle = math.tau * math.sqrt(n)
        assert (x, y) == pytest.approx(
            (n**0.5 * math.cos(angle), n**0.5 * math.sin(angle)), abs=1e-11
        )
        assert spiral.n_to_xy(Fraction(n)) == (x, y) and spiral.xy_to_n(x, y) == n
    assert spiral.n_to_xy(10**100 + 1) == pytest.approx((1e50, math.pi))


@pytest.mark.parametrize("name", pp.path_names())
def test_every_name_gives_a_path_that_is_stored_and_shown(name):
    path = pp.path(name)
    assert pickle.loads(pickle.dumps(path)) == eval(repr(path), vars(pp)) == path
    for n in (path.n_start, 1234):
        assert path.xy_to_n(*path.n_to_xy(n)) == n


def test_a_leg_path_has_its_own_options_alone():
    wide = pp.path("hex-spiral", wider=LONG)
    assert (wide.wider, wide.n_to_xy(1)) == (LONG, (-LONG, 0))
    assert wide.oriented("flip-x") == pp.LegPath("hex-spiral", wider=LONG, orient="flip-x")
    assert not hasattr(wide, "step")
    with pytest.raises(TypeError, match="no option wider"):
        pp.path("hex-rings", wider=1)


class Labelled(pp.Corner):
    __slots__ = ("__dict__", "label")

    def __new__(cls, label):
        path = super().__new__(cls, wider=len(label))
        path.label, path.note = label, "kept"
        return path


class Spiral(pp.SacksSpiral):
    pass


@pytest.mark.parametrize(
    "again", [copy.copy, copy.deepcopy, lambda path: pickle.loads(pickle.dumps(path))]
)
def test_a_subclass_keeps_its_class_and_its_state(again):
    path = again(Labelled("ab"))
    assert (type(path), path.wider, path.label, path.note) == (Labelled, 2, "ab", "kept")
    assert type(again(Spiral())) is Spiral


def test_a_subclass_with_its_own_constructor_makes_every_call():
    path, n = Labelled("ab"), 2**64 - 1
    assert tuple(part[0] for part in path.n_to_xy(np.array([n], "u8"))) == path.n_to_xy(n)
    assert path.oriented("flip-x").n_to_xy(2) == (-1, 0)


def test_a_walk_on_floats_never_repeats_an_n():
    walk = pp.Corner(n_start=-(2**130)).points_from(2.0**53)
    assert next(walk)[0] == 2.0**53
    with pytest.raises(OverflowError):
        next(walk)
    with pytest.raises(OverflowError):
        list(islice(pp.Corner().points_from(np.longdouble(2**63) + 1), 2))


def test_sacks_spiral_refuses_a_point_that_would_take_too_long():
    assert pp.SacksSpiral().xy_to_n(10**400, 0) == 10**800
    for call in (pp.SacksSpiral().xy_to_n, pp.SacksSpiral().xy_is_visited):
        with pytest.raises(ValueError, match="too far out"):
            call(10**10**5, 10**10**5)


OWN = 'legs("0,2r 1,0 2r+1; 2r+1,2r+1 -1,0 2r+2")'


def test_a_path_of_ones_own_is_like_any_other():
    own = pp.path(OWN, n_start=0)
    assert own.n_to_xy(4) == (1, 2) and own.xy_to_n(*own.n_to_xy(10**400)) == 10**400
    assert eval(repr(own), vars(pp)) == own == pp.path(own.name, **own.options)
    assert own != pp.path('legs("0,r 1,0 2")', n_start=0)
    assert own.oriented("flip-x").n_to_xy([4])[0].tolist() == [-1]
    assert list(own.sequence("x+y", count=5)) == [0, 2, 1, 2, 3] and "4" in own.plot().text()
    with pytest.raises(ValueError, match=r"legs 1 and 2 both visit the cell \(0, 900\)"):
        pp.path('legs("0,r 1,0 r+1; r,900 0,1 1")')


def test_a_stored_pickle_of_legs_opens():
    """People store these. Never change this one."""
    stored = (
        b'cplanepath\n_restore\np0\n(Vlegs("0,2r 1,0 2r+1; 2r+1,2r+1 -1,0 2r+2")\np1\n'
        b"(dp2\nVn_start\np3\nI0\nstp4\nRp5\n."
    )
    assert pickle.loads(stored) == pp.path(OWN, n_start=0)
    assert pickle.dumps(pp.path(OWN, n_start=0), 0) == stored


def test_a_path_is_inferred_from_cells_or_a_picture():
    spiral = pp.path("hex-spiral-skewed", n_start=41)
    cells = [spiral.n_to_xy(n) for n in range(41, 141)]
    picture = spiral.plot((-6, -6), (5, 7), mark="primes").text()
    for found in (pp.infer(iter(cells), n_start=41), pp.infer_grid(picture)):
        assert found.n_to_xy(7**99) == spiral.n_to_xy(7**99)
    for given, words in ((cells[:9], "too few"), ([*cells, (10**30, 0)], "limit")):
        with pytest.raises(ValueError, match=words):
            pp.infer(given)
