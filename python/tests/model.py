"""The paths in plain int and Fraction arithmetic, to check the package against."""

from fractions import Fraction
from math import floor, isqrt

HALF = Fraction(1, 2)


def corner_point(n, wider=0, n_start=1):
    """Shell d has d * (d + wider) cells before it, and reaches half a step beyond its ends."""
    k = Fraction(n) - n_start
    d = (isqrt(wider * wider + 4 * floor(k + HALF)) - wider) // 2
    t = k - d * (d + wider)
    return min(t, d + wider), min(d, 2 * d + wider - t)


def ulam_number(x, y):
    ring = max(abs(x), abs(y))
    if y > -x:
        return (2 * ring - 1) ** 2 + (2 * ring - x + y)
    return (2 * ring) ** 2 + 1 + (2 * ring + x - y)


def cantor_number(x, y):
    return (x + y) * (x + y + 1) // 2 + y


def szudzik_number(x, y):
    return y * y + x if x < y else x * x + x + y


def tuple_number(values):
    *before, last = values
    if not before:
        return last
    m, size = max(values), len(values)
    width = (m + 1) ** (size - 1) - m ** (size - 1)
    return tuple_number(before) + m**size + (m - last) * width
