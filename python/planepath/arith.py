"""Fast arithmetic on long integers.

Each call takes the integers of any library, and answers with an int. Long work releases the GIL,
uses every core and stops on Ctrl-C.

>>> arith.sqrt_rem(2 * 10**20)
(14142135623, 20674401871)
"""

from typing import SupportsIndex

from planepath import _core

__all__ = ["div_rem", "gcd", "is_square", "power", "product", "sqrt_rem"]


def product(a: SupportsIndex, b: SupportsIndex) -> int:
    """a * b.

    >>> arith.product(6, 7)
    42
    """
    return _core.product(a, b)


def power(base: SupportsIndex, exponent: SupportsIndex) -> int:
    """base ** exponent, for an exponent from 0 to 2**32 - 1.

    Raise OverflowError at once if the system has too little memory to work it out.

    >>> arith.power(2, 10)
    1024
    """
    return _core.power(base, exponent)


def div_rem(a: SupportsIndex, b: SupportsIndex) -> tuple[int, int]:
    """The quotient rounded down, and the remainder, as divmod gives them.

    >>> arith.div_rem(-7, 2)
    (-4, 1)
    """
    return _core.div_rem(a, b)


def sqrt_rem(n: SupportsIndex) -> tuple[int, int]:
    """The square root s rounded down, and n - s*s. Raise ValueError if n is negative.

    >>> arith.sqrt_rem(10)
    (3, 1)
    """
    return _core.sqrt_rem(n)


def is_square(n: SupportsIndex) -> bool:
    """Whether n is the square of an integer. Nearly all that are not are told without a root.

    >>> arith.is_square(49), arith.is_square(-49)
    (True, False)
    """
    return _core.is_square(n)


def gcd(a: SupportsIndex, b: SupportsIndex) -> int:
    """The greatest common divisor, which is never negative.

    >>> arith.gcd(12, -18)
    6
    """
    return _core.gcd(a, b)
