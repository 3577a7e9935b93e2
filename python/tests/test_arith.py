"""The long arithmetic and decimal text, against Python's own and gmpy2's."""

import math
import random
from fractions import Fraction

import numpy as np
import planepath as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from planepath import arith, decimal

gmpy2, sympy = map(pytest.importorskip, ["gmpy2", "sympy"])

integers = st.integers() | st.builds(
    lambda n, bits: (n << bits) - 1, st.integers(), st.integers(0, 2000)
)


@given(integers, integers)
def test_each_call_agrees_with_python(a, b):
    assert arith.product(a, b) == a * b and arith.gcd(a, b) == math.gcd(a, b)
    assert not b or arith.div_rem(a, b) == divmod(a, b)
    assert arith.power(a, b % 9) == a ** (b % 9)
    root = math.isqrt(abs(a))
    assert arith.sqrt_rem(abs(a)) == (root, abs(a) - root**2)
    assert arith.is_square(a) == (a == root**2) and arith.is_square(a * a)
    assert decimal.to_string(a) == str(a) and decimal.parse(f" {a}\n") == a


@pytest.mark.parametrize("sign", [1, -1])
def test_a_huge_integer_crosses_whole(sign):
    for bits in range(300_000, 300_000 + 64 * 15, 61):
        n = sign * random.Random(bits).getrandbits(bits)
        assert arith.product(n, 1) == n and arith.product(sign << bits, -1) == -sign << bits
    text = gmpy2.mpz(n).digits()
    assert decimal.to_string(n) == text and decimal.parse(text) == n
    assert arith.product(n, n + 1) == gmpy2.mpz(n) * (n + 1)
    assert arith.sqrt_rem(abs(n)) == gmpy2.isqrt_rem(abs(n))


@pytest.mark.parametrize("kind", [np.uint8, np.int64, gmpy2.mpz, sympy.Integer])
def test_any_integer_type_gets_an_int(kind):
    answers = arith.product(kind(200), kind(200)), arith.power(kind(200), kind(2))
    assert answers == (40_000, 40_000) and set(map(type, answers)) == {int}
    assert decimal.to_string(kind(49)) == "49" and arith.is_square(kind(49)) is True


def test_the_powers_of_units_take_any_exponent():
    assert [arith.power(base, 10**30 + 1) for base in (-1, 0, 1)] == [-1, 0, 1]


@pytest.mark.parametrize(
    ("call", "arguments", "error", "words"),
    [
        (arith.div_rem, (1, 0), ZeroDivisionError, "by zero"),
        (arith.sqrt_rem, (-1,), ValueError, "negative"),
        (arith.power, (2, -1), ValueError, "negative"),
        (arith.power, (2, 2**64), OverflowError, "below 2"),
        (arith.power, (10**10**5, 2**32 - 1), OverflowError, "too large for memory"),
        (arith.product, (2.0, 1), TypeError, "not float"),
        (arith.is_square, (Fraction(1, 4),), TypeError, "not Fraction"),
        (pp.decimal.parse, ("1.5",), ValueError, "only digits"),
        (pp.decimal.parse, ("",), ValueError, "only digits"),
        (pp.decimal.parse, (12,), TypeError, "str"),
    ],
    ids=range(10),
)
def test_an_error_names_its_cause(call, arguments, error, words):
    with pytest.raises(error, match=words):
        call(*arguments)
