"""Exact expressions, and the terms that a formula reads off a path."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, SupportsIndex

from planepath import _core
from planepath._numbers import integer

MAX_DIGITS = MAX_SEARCH = 100_000_000

# Terms are worked out ahead in runs that double up to this length, as each run changes threads.
_LONGEST_RUN = 1 << 14


def natural(name: str, value: SupportsIndex) -> int:
    """A count or a limit. One beyond a machine word would never be reached either."""
    if (number := integer(value)) < 0:
        raise ValueError(f"{name} must not be negative")
    return min(number, sys.maxsize)


def evaluate(text: str, *, max_digits: SupportsIndex = MAX_DIGITS) -> int | Fraction:
    """The exact value of an expression, as an int if it is whole.

    An expression with a step of over max_digits digits raises ValueError, before any long work.

    >>> evaluate("2^127-1"), evaluate("19/2")
    (170141183460469231731687303715884105727, Fraction(19, 2))
    """
    return _core.evaluate(text, natural("max_digits", max_digits))


def terms(place: _core.Terms, count: int, ns: Iterator[Any] | None) -> Iterator[int]:
    """So many terms from a place on, at the path's own N or at some others."""
    run, waiting = 1, list[Any]()
    while count:
        if ns is not None and not (waiting := waiting or list(islice(ns, min(run, count)))):
            return
        found, used, place, error = place.advance(min(run, count), None if ns is None else waiting)
        yield from found
        if error:
            raise error
        # A short run took long, and may have been of long numbers.
        run = min(2 * used, _LONGEST_RUN)
        count, waiting = count - len(found), waiting[used:]


def each(values: Iterable[Any]) -> Iterator[Any]:
    """The values of any iterable. Those of an Arrow column are not numbers until it lists them."""
    return iter(values.to_pylist() if hasattr(values, "to_pylist") else values)
