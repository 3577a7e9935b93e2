"""Sequences of the On-Line Encyclopedia of Integer Sequences that arise on the grid paths.

Any term is computed directly, with at most one square root and one multiplication.

>>> oeis.term("A002378", 10**6)
1000001000000
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import SupportsIndex

from planepath import _core
from planepath._numbers import integer

__all__ = ["Sequence", "find", "sequences", "term", "terms"]


@dataclass(frozen=True)
class Sequence:
    """An entry: its A-number, the index of its first term, what it is, and where it lies.

    >>> oeis.find("A000290").name
    'the squares'
    """

    id: str
    offset: int
    name: str
    description: str


_ALL = tuple(Sequence(*entry) for entry in _core.catalogue())
_POSITIONS = {sequence.id: position for position, sequence in enumerate(_ALL)}


def _position(id: str) -> int:
    if not isinstance(id, str):
        raise TypeError(f"an A-number must be a str, such as 'A000290', not {type(id).__name__}")
    position = _POSITIONS.get("A" + id.upper().removeprefix("A").lstrip("0").rjust(6, "0"))
    if position is None:
        raise ValueError(f"no sequence is {id!r}; planepath.oeis.sequences() lists them all")
    return position


def sequences() -> tuple[Sequence, ...]:
    """Every sequence, in order of A-number.

    >>> oeis.find("A000290") in oeis.sequences()
    True
    """
    return _ALL


def find(id: str) -> Sequence:
    """The sequence with an A-number. The A and the leading zeros are optional.

    >>> oeis.find("290").offset
    0
    """
    return _ALL[_position(id)]


def term(id: str, index: SupportsIndex) -> int:
    """The term at an index. Raise BeforeStartError below the sequence's offset.

    >>> oeis.term("A060734", 10**20)
    118287430398492121878
    """
    return _core.term(_position(id), index)


def terms(id: str, start: SupportsIndex | None = None) -> Iterator[int]:
    """Iterate without end over the terms, from the first or from the index `start`.

    >>> list(islice(oeis.terms("A000290"), 5))
    [0, 1, 4, 9, 16]
    """
    position = _position(id)
    first = _ALL[position].offset if start is None else integer(start)
    return (_core.term(position, index) for index in count(first))
