"""Rank a path's rays by their primes: python prime_rays.py [PATH] [REACH] [TERMS]

Beside each count is the one that Hardy and Littlewood's Conjecture F predicts. It needs SymPy.
"""

import argparse
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import isqrt, lcm, log, prod
from typing import NamedTuple

import planepath as pp
from sympy import isprime, primerange

# The constant's product converges slowly. These primes give about two digits of it.
PRIMES: list[int] = list(primerange(20_000))


class Ray(NamedTuple):
    primes: int
    predicted: float
    origin: tuple[int, int]
    step: tuple[int, int]
    formula: str


def roots(a: int, b: int, c: int, prime: int) -> int:
    """How many j below a prime make it divide a*j**2 + b*j + c."""
    if prime == 2 or a % prime == 0:
        return sum((a * j * j + b * j + c) % prime == 0 for j in range(prime))
    symbol = pow(b * b - 4 * a * c, (prime - 1) // 2, prime)
    return {0: 1, 1: 2}.get(symbol, 0)


def richness(quadratic: pp.Quadratic, first: int, stride: int) -> float:
    """How many times as likely as other numbers its terms at first + j*stride are to be prime."""
    a, b, _ = quadratic.coefficients
    in_j = [a * stride**2, (2 * a * first + b) * stride, Fraction(quadratic.at(first))]
    a2, b1, c0 = map(int, in_j)
    discriminant = b1 * b1 - 4 * a2 * c0
    if a2 and discriminant >= 0 and isqrt(discriminant) ** 2 == discriminant:
        return 0.0  # It has factors of its own.
    return prod((prime - roots(a2, b1, c0, prime)) / (prime - 1) for prime in PRIMES)


def count(quadratic: pp.Quadratic, terms: int) -> tuple[int, float]:
    """The primes among its terms before k = terms, and their predicted number."""
    # With this stride the coefficients are whole, even if the quadratic's own are halves.
    stride = lcm(quadratic.period, *(part.denominator for part in quadratic.coefficients[:2]))
    found, predicted = 0, 0.0
    for first in range(quadratic.k0, quadratic.k0 + stride, quadratic.period):
        ns = quadratic.at(range(first, terms, stride)).tolist()
        found += sum(map(isprime, ns))
        predicted += richness(quadratic, first, stride) * sum(1 / log(n) for n in ns if n > 1)
    return found, predicted


def ray(
    path: pp.GridPath, origin: tuple[int, int], step: tuple[int, int], terms: int
) -> Ray | None:
    """None unless the ray follows its formula from its first cell."""
    quadratics = path.line_formula(origin, step)
    if not quadratics or quadratics[0].k0 != 0:
        return None
    counts, predictions = zip(*(count(quadratic, terms) for quadratic in quadratics), strict=True)
    return Ray(sum(counts), sum(predictions), origin, step, "; ".join(map(str, quadratics)))


def rays(path: pp.GridPath, reach: int, terms: int) -> Iterator[Ray]:
    """Each line in the eight directions, from the first cell where its formula holds."""
    near = range(-reach, reach + 1)
    for (x, y), (dx, dy) in product(product(near, near), product((-1, 0, 1), repeat=2)):
        earlier = path.line_formula((x - dx, y - dy), (dx, dy))
        is_first = not earlier or earlier[0].k0 != 0
        if (dx, dy) != (0, 0) and is_first and (found := ray(path, (x, y), (dx, dy), terms)):
            yield found


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Rank a path's rays by their primes.")
    parser.add_argument("path", nargs="?", default="ulam")
    parser.add_argument("reach", type=int, nargs="?", default=25)
    parser.add_argument("terms", type=int, nargs="?", default=1000)
    given = parser.parse_args()
    print("primes  predicted  from        step      formula")
    for best in sorted(rays(pp.path(given.path), given.reach, given.terms), reverse=True)[:10]:
        place = f"{best.origin!s:<10}  {best.step!s:<8}"
        print(f"{best.primes:6}  {best.predicted:9.1f}  {place}  {best.formula}")
