"""A path of one's own, from its first cells."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import SupportsIndex

from planepath import _core, _paths
from planepath._base import GridPath
from planepath._numbers import UNORDERED, integer


def infer(cells: Iterable[Iterable[SupportsIndex]], *, n_start: SupportsIndex = 1) -> GridPath:
    """The path that starts with some cells (x, y), in order. They must fill three of its shells.

    It raises ValueError if there are too few, they follow no straight legs, or those pass a limit.

    >>> infer([(0, 0), (0, 1), (1, 0), (0, 2), (1, 1), (2, 0)])
    LegPath('legs("0,r 1,-1 r+1")')
    """
    if isinstance(cells, (str, bytes, *UNORDERED)):
        raise TypeError(f"a {type(cells).__name__} is no row of cells; pass a list of pairs")
    given = [(integer(x), integer(y)) for x, y in islice(cells, _core.MOST_CELLS + 1)]
    return _paths.path(_core.infer(given), n_start=n_start)


def infer_grid(text: str) -> GridPath:
    r"""The path of a picture of its numbers, which has its top row first and its least at (0, 0).

    The numbers are lined up by their last digits. The outer shells may be cut off.

    >>> infer_grid("3\n1 4\n0 2 5")
    LegPath('legs("0,r 1,-1 r+1")', n_start=0)
    """
    return _paths.path(_core.infer_grid(text))
