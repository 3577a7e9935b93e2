"""The search for the recipes of a sequence."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import SupportsIndex

from planepath import _core, _paths
from planepath._base import GridPath
from planepath._formulas import each, natural
from planepath._numbers import UNORDERED, integer

# So that an endless iterator is refused too.
_MOST_TERMS = 1_000_000


@dataclass(frozen=True)
class Recipe:
    """The arguments of `sequence` that give some terms, and their A-number if it is known.

    >>> find([0, 2, 6, 12, 20, 30, 42])[0].id
    'A002378'
    """

    path: GridPath
    formula: str
    order_of: GridPath | None
    where: str | None
    id: str | None

    def terms(self, count: SupportsIndex | None = None) -> Iterator[int]:
        """Iterate over so many terms, from the first, or without end.

        >>> list(find([41, 43, 47, 53, 61, 71])[0].terms(count=8))
        [41, 43, 47, 53, 61, 71, 83, 97]
        """
        return self.path.sequence(
            self.formula, count=count, where=self.where, order_of=self.order_of
        )


def find(terms: Iterable[SupportsIndex], *, count: SupportsIndex = 10) -> list[Recipe]:
    """At most so many recipes that start with some terms, the simplest first.

    It takes from four terms to a million. The list is empty if nothing matches.

    >>> best = find([1, 2, 9, 22, 41, 66, 97])[0]
    >>> best.path, best.formula
    (LegPath('hex-spiral-skewed'), 'at(k,0)')
    """
    if isinstance(terms, (bytes, *UNORDERED)):
        raise TypeError(f"a {type(terms).__name__} is no row of terms; pass a list")
    given = list(map(integer, islice(each(terms), _MOST_TERMS + 1)))
    if len(given) > _MOST_TERMS:
        raise ValueError("there are more terms than can be held; the first thousand are plenty")
    return [
        Recipe(_paths.path(path), formula, _paths.path(order) if order else None, where, id)
        for path, formula, order, where, id in _core.find(given, natural("count", count))
    ]
