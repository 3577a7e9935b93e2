"""Single numbers of every type."""

import math
from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import model
import numpy as np
import planepath as pp
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sage.all__sagemath_categories import QQ, ZZ

naturals = st.integers(0, 400).flatmap(lambda bits: st.integers(0, 2**bits)) | st.builds(
    lambda bits, step: 2**bits + step,
    st.sampled_from([31, 32, 53, 63, 64, 127, 128]),
    st.integers(-2, 2),
)
integers = naturals | naturals.map(lambda n: -n)
fractions = st.builds(Fraction, naturals, naturals.map(lambda n: n + 1))


def exactly(answer):
    """The values with their types, because 1 == 1.0 == Fraction(1)."""
    return [(type(value), value) for value in answer]


@given(naturals, naturals, integers)
def test_integers(k, wider, n_start):
    path, n = pp.Corner(wider=wider, n_start=n_start), n_start + k
    point = path.n_to_xy(n)
    assert exactly(point) == exactly(map(int, model.corner_point(n, wider, n_start)))
    assert exactly([path.xy_to_n(*point)]) == exactly([n])


@given(fractions, naturals, integers)
def test_fractions(k, wider, n_start):
    path, n = pp.Corner(wider=wider, n_start=n_start), n_start + k - model.HALF
    x, y = map(Fraction, model.corner_point(n, wider, n_start))
    assert exactly(path.n_to_xy(n)) == exactly([x, y])
    assert exactly([path.n_to_rsquared(n)]) == exactly([x * x + y * y])
    cell = [math.floor(value + model.HALF) for value in (x, y)]
    assert exactly([pp.path("ulam").xy_to_n(x, y)]) == exactly([model.ulam_number(*cell)])


@given(st.floats(0.5, 1e300) | st.floats(0.5, 1e17), naturals)
def test_floats_are_rounded_once(n, wider):
    wanted = model.corner_point(n, wider)
    assert exactly(pp.Corner(wider=wider).n_to_xy(n)) == exactly(map(float, wanted))


@given(st.floats(0, 1e300), naturals)
def test_the_n_of_a_float_point_is_exact(x, y):
    cell = math.floor(Fraction(x) + model.HALF)
    assert exactly([pp.Szudzik().xy_to_n(x, y)]) == exactly([model.szudzik_number(cell, y)])


@given(integers, integers)
def test_named_paths(x, y):
    for name, number, cell in [
        ("ulam", model.ulam_number, (x, y)),
        ("cantor", model.cantor_number, (abs(x), abs(y))),
    ]:
        assert pp.path(name).xy_to_n(*cell) == number(*cell)
        assert pp.path(name).n_to_xy(number(*cell)) == cell


def test_a_huge_integer_and_a_huge_fraction():
    n = 7**400_000
    root, rest = map(int, gmpy2.isqrt_rem(n - 1))
    point = (min(rest, root), min(root, 2 * root - rest))
    assert pp.Corner().n_to_xy(n) == point
    assert pp.Corner().xy_to_n(*point) == n
    n = Fraction(7**5000, 3**4000)
    assert pp.Corner().n_to_xy(n) == model.corner_point(n)


@pytest.mark.parametrize("kind", [gmpy2.mpz, flint.fmpz, sympy.Integer, ZZ, np.uint64, np.int8])
def test_other_libraries_integers(kind):
    assert exactly(pp.Corner(wider=kind(3), n_start=kind(0)).n_to_xy(kind(8))) == exactly([4, 1])
    assert exactly([pp.Corner().xy_to_n(kind(100), kind(0))]) == exactly([101**2])
    assert pp.unpack(pp.pack([kind(1), kind(100)]), kind(2)) == (1, 100)


class Parts:
    def __init__(self, numerator, denominator):
        self.numerator, self.denominator = -4 * numerator, -4 * denominator


@pytest.mark.parametrize(
    "kind",
    [
        gmpy2.mpq,
        flint.fmpq,
        sympy.Rational,
        lambda a, b: QQ(a) / b,
        lambda a, b: Decimal(a) / b,
        Parts,
    ],
)
def test_other_libraries_rationals(kind):
    assert exactly(pp.Corner().n_to_xy(kind(19, 2))) == exactly([Fraction(-1, 2), Fraction(3)])
    assert pp.Corner().n_to_xy(kind(4, 1)) == (1, 0)
    assert exactly([pp.Corner().xy_to_n(kind(1, 2), 0.25)]) == exactly([4])


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64, np.longdouble])
def test_numpy_floats(kind):
    assert exactly(pp.Corner().n_to_xy(kind(9.5))) == exactly([-0.5, 3.0])
    n = kind(1000) / kind(3)
    wanted = model.corner_point(Fraction(*n.as_integer_ratio()))
    assert exactly(pp.Corner().n_to_xy(n)) == exactly(map(float, wanted))


@pytest.mark.parametrize(
    ("n", "error", "words"),
    [
        ("12", TypeError, "real number, not str"),
        (b"12", TypeError, "not bytes"),
        (None, TypeError, "not NoneType"),
        (1j, TypeError, "not complex"),
        (sympy.sqrt(2), TypeError, "not Pow"),
        (math.nan, ValueError, "not finite"),
        (math.inf, ValueError, "not finite"),
        (Decimal("sNaN"), ValueError, "not finite"),
        (np.longdouble("inf"), ValueError, "not finite"),
        (Parts(1, 0), ValueError, "not finite"),
        (Decimal("1e999999999999"), ValueError, "exponent"),
        (Decimal("1e-999999999999"), ValueError, "exponent"),
        (Decimal("0e999999999999"), pp.BeforeStartError, "before the start"),
        (0, pp.BeforeStartError, "before the start"),
        pytest.param(-(10**5000), pp.BeforeStartError, "before the start", id="long"),
    ],
)
def test_bad_numbers(n, error, words):
    with pytest.raises(error, match=words):
        pp.Corner().n_to_xy(n)


def test_other_errors():
    with pytest.raises(pp.OffPathError):
        pp.Corner().xy_to_n(-1, 10**5000)
    with pytest.raises(OverflowError, match="float"):
        pp.Corner().n_to_radius(10**700)
    with pytest.raises(OverflowError, match="float"):
        pp.Corner(wider=10**400, n_start=-(10**399)).n_to_xy(0.0)
    with pytest.raises(TypeError, match="integer, not float"):
        pp.Corner().shell_first_n(2.0)
    assert issubclass(pp.OffPathError, ValueError) and issubclass(pp.BeforeStartError, ValueError)


@given(st.lists(naturals, min_size=1, max_size=6))
def test_tuples(values):
    assert pp.pack(values) == model.tuple_number(values)
    assert pp.unpack(pp.pack(values), len(values)) == tuple(values)
    signed = tuple(-(value + 1) // 2 if value % 2 else value // 2 for value in values)
    assert pp.pack(signed, signed=True) == model.tuple_number(values)
    assert pp.unpack(pp.pack(values), len(values), signed=True) == signed


def test_bad_tuples():
    for size in (0, -1, 10_001, 10**30):
        with pytest.raises(ValueError, match="from 1 to 10000"):
            pp.unpack(5, size)
    for values in ([], range(10**18)):
        with pytest.raises(ValueError, match="from 1 to 10000"):
            pp.pack(values)
    with pytest.raises(pp.OffPathError):
        pp.pack([1, -1])
    with pytest.raises(MemoryError, match="too long"):
        pp.pack([1 << 10**8] + [0] * 9999)


@given(naturals)
def test_sequences(n):
    assert pp.oeis.term("A002378", n) == n * (n + 1)
    assert next(pp.oeis.terms("a290", n)) == n * n


def test_bad_sequences():
    with pytest.raises(ValueError, match="no sequence"):
        pp.oeis.term("A000045", 1)
    for sequence in pp.oeis.sequences():
        assert next(pp.oeis.terms(sequence.id)) == pp.oeis.term(sequence.id, sequence.offset)
        with pytest.raises(pp.BeforeStartError):
            pp.oeis.term(sequence.id, sequence.offset - 1)


@pytest.mark.parametrize("text", ["inf", "-inf", "nan"])
def test_an_mpfr_that_is_not_finite_is_as_a_float(text):
    value = pytest.importorskip("gmpy2").mpfr(text)
    assert not pp.Corner().xy_is_visited(value, 0)
    with pytest.raises(ValueError, match="not finite"):
        pp.Corner().n_to_xy(value)


def test_a_float_of_sympy_is_exact_and_a_duration_is_no_number():
    corner = pp.Corner()
    assert corner.n_to_xy(sympy.Float(9.5)) == (Fraction(-1, 2), 3)
    assert corner.n_to_xy(sympy.Float(10**40 + 1, 60)) == (0, 10**20)
    assert corner.xy_to_n(sympy.Float(0), sympy.Float(-0.25)) == 1
    with pytest.raises(ValueError, match="exponent"):
        corner.n_to_xy(sympy.Float(2) ** 10**12)
    duration = np.timedelta64(5, "ns")
    for value in [duration, [duration], [1, duration]]:
        for call in [corner.n_to_xy, corner.shell_first_n, lambda n: pp.pack([n, n])]:
            with pytest.raises(TypeError):
                call(value)
