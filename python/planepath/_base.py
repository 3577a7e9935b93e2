"""What all paths share, and what all grid paths share."""

from __future__ import annotations

import sys
from abc import abstractmethod
from types import MemberDescriptorType
from typing import TYPE_CHECKING, Any, Generic, Literal, NoReturn, SupportsIndex, cast, overload

from planepath import _core
from planepath._formulas import MAX_DIGITS, MAX_SEARCH, each, natural, terms
from planepath._helpers import with_numpy
from planepath._numbers import V, integer, is_array, pair, show_call
from planepath._pictures import Picture

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    import numpy.ma
    from typing_extensions import Self

    from planepath._core import _Array, _Column, _Native, _Number, _Point, _Step

    _Moves = Literal["king", "rook", "knight", "hex"] | Iterable[_Step]
    _Orientation = Literal[
        "identity",
        "rotate-90",
        "rotate-180",
        "rotate-270",
        "flip-x",
        "flip-y",
        "transpose",
        "antitranspose",
    ]


class Option(Generic[V]):
    """An attribute that reads the option of the same name."""

    def __init__(self, about: str) -> None:
        self.__doc__ = about

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, path: Path | None, owner: type | None = None) -> V:
        return cast("V", self if path is None else path.options[self.name])

    def __set__(self, path: Path, value: NoReturn) -> None:
        raise AttributeError(f"a path is immutable, so its {self.name} cannot be set")


class Path:
    """Any path. Paths are immutable, and equal if they have the same name and options.

    >>> path("rosenberg-strong") == Corner(n_start=0)
    True
    """

    __slots__ = ()

    @abstractmethod
    def _name(self) -> str: ...

    @abstractmethod
    def _options(self) -> dict[str, Any]: ...

    @property
    def name(self) -> str:
        """The path's own name, which `planepath.path` takes. That of your own path has its legs.

        >>> path("ulam").name
        'square-spiral'
        """
        return self._name()

    @property
    def options(self) -> dict[str, Any]:
        """A new dict of every option that the path has.

        >>> Corner(wider=3).options
        {'wider': 3, 'n_start': 1, 'orient': 'identity'}
        """
        return self._options()

    def plot(
        self,
        a: _Point | None = None,
        b: _Point | None = None,
        *,
        around: _Number | None = None,
        radius: SupportsIndex | None = None,
        mark: str | Iterable[Any] = (),
        style: Literal["dots", "numbers"] | None = None,
        cells: Literal["square", "hex"] = "square",
        size: SupportsIndex | None = None,
    ) -> Picture:
        """A picture of the window between two corners, or around an N, or at the path's start.

        mark is "primes", "squares", "pronic" or "triangular", or some N of your own, or a list of
        up to seven such sets. A dict gives sets their names in the legend. size is the longer side
        of an SVG or PNG, in pixels.

        >>> "[41]" in SquareSpiral().plot((-9, -9), (9, 9), mark=["squares", {41, 43}]).text()
        True
        """
        return Picture(
            self,
            (a, b),
            around=around,
            radius=radius,
            mark=mark,
            style=style,
            cells=cells,
            size=size,
        )

    def _changed_options(self) -> dict[str, Any]:
        options = self.options
        defaults = _core.Grid(self.name)._options() if options else {}
        return {key: value for key, value in options.items() if value != defaults[key]}

    def _key(self) -> tuple[object, ...]:
        return self.name, *self.options.values()

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Path) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return show_call(type(self).__name__, self._changed_options())

    def __reduce__(self) -> tuple[Any, ...]:
        package, kind = sys.modules["planepath"], type(self)
        if getattr(package, kind.__name__, None) is kind:
            return package._restore, (self.name, self._changed_options())
        state = self.__getstate__() if hasattr(self, "__getstate__") else _state(self)
        return package._restore_as, (kind, self.name, self._changed_options()), state


def _state(path: Path) -> Any:
    """What object.__getstate__ gives from Python 3.11 on."""
    members = (item for kind in type(path).__mro__ for item in vars(kind).values())
    slots = [item.__name__ for item in members if isinstance(item, MemberDescriptorType)]
    filled = {name: getattr(path, name) for name in slots if hasattr(path, name)}
    attributes = getattr(path, "__dict__", None) or None
    return (attributes, filled) if filled else attributes


def _step(move: Any) -> tuple[int, int]:
    dx, dy = map(integer, pair(move))
    if max(abs(dx), abs(dy)) >= 2**63:
        raise OverflowError("a move must be shorter than 2**63; for a longer one, use xy_to_n")
    return dx, dy


class GridPath(_core.Grid, Path):
    """A path that numbers the cells of a grid. Every path but SacksSpiral is one.

    Each has the options `n_start`, the N of its first cell, and `orient`, which turns or mirrors it
    about the origin. Where a call needs a cell, it takes the nearest, and a half rounds up.

    >>> Corner(n_start=0, orient="flip-x").n_to_xy(3)
    (-1, 0)
    """

    __slots__ = ()
    n_start: Option[int] = Option("The N of the first cell.")
    orient: Option[_Orientation] = Option("How the path is turned or mirrored.")

    def oriented(self, orientation: _Orientation) -> Self:
        """The path turned or mirrored about the origin, on top of its own `orient`.

        >>> SquareSpiral().oriented("rotate-90").oriented("rotate-90")
        SquareSpiral(orient='rotate-180')
        """
        options = self._oriented(orientation)
        try:
            return type(self)(**options)  # type: ignore[call-arg]
        except TypeError:  # The class takes other arguments than its options.
            turned = _core.Grid.__new__(type(self), self.name, **options)
            getattr(turned, "__dict__", {}).update(getattr(self, "__dict__", {}))
            return turned

    @overload
    def neighbours(
        self, n: _Column, moves: _Moves = "king", *, dtype: Any = None, native: _Native = None
    ) -> Any: ...
    @overload
    def neighbours(
        self, n: _Array, moves: _Moves = "king", *, dtype: Any = None, native: _Native = None
    ) -> numpy.ma.MaskedArray[Any, Any]: ...
    @overload
    def neighbours(self, n: _Number, moves: _Moves = "king") -> list[int | None]: ...
    def neighbours(
        self, n: Any, moves: _Moves = "king", *, dtype: Any = None, native: bool | None = None
    ) -> Any:
        """The N that are one move away from the cell of N, with None for a cell off the path.

        moves is "king", "rook", "knight" or "hex", which go anticlockwise from the positive X axis,
        or a list of steps (dx, dy). An array of N gives a masked array with one more axis.

        >>> SquareSpiral().neighbours(1)
        [2, 3, 4, 5, 6, 7, 8, 9]
        >>> Corner().neighbours(1, [(1, 0), (-1, 0)])
        [4, None]
        """
        steps = self._moves(moves) if isinstance(moves, str) else list(map(_step, moves))
        if not steps:
            raise ValueError("there must be at least one move")
        if dtype is not None or is_array(n):
            return with_numpy().neighbours(self, n, steps, dtype, native)
        return list(self._around(n, steps))

    def sequence(
        self,
        formula: str,
        *,
        count: SupportsIndex | None = None,
        ns: Iterable[_Number] | None = None,
        where: str | None = None,
        offset: SupportsIndex | None = None,
        start: SupportsIndex | None = None,
        order_of: GridPath | str | None = None,
        max_digits: SupportsIndex = MAX_DIGITS,
        max_search: SupportsIndex = MAX_SEARCH,
    ) -> Iterator[int]:
        """Iterate over a formula's value at each N of the path, or at each of `ns`.

        It ends after `count` terms, if that is given. `where` keeps the terms for which a condition
        holds, and raises ValueError once it has passed over `max_search` places in a row. `offset`
        is the index of the first term, and `start` is the first that is wanted.
        With `order_of`, the variables come from that path, while `at` stays on this one.

        >>> list(SquareSpiral().sequence("x+y", count=4))
        [0, 1, 2, 1]
        >>> list(SquareSpiral().sequence("x", ns=[2, 3, 5]))
        [1, 1, -1]
        """
        order = _core.Grid(order_of) if isinstance(order_of, str) else order_of
        first = integer(offset) if offset is not None else None if ns is None else 1
        indices = first, None if start is None else integer(start)
        limits = natural("max_digits", max_digits), natural("max_search", max_search)
        place = _core.Terms((self, order), (formula, where), indices, limits)
        most = sys.maxsize if count is None else natural("count", count)
        return terms(place, most, None if ns is None else each(ns))

    def grid(self, a: _Point, b: _Point) -> numpy.ma.MaskedArray[Any, Any]:
        """The N of a rectangle as cells[row, column], where row 0 is the least y.

        a and b are opposite corners, in any order, and are inside. Cells off the path are masked.
        The values are int64 if they all fit, and Python's integers if not.

        >>> print(Corner().grid((-1, 0), (2, 1)))
        [[-- 1 4 9]
         [-- 2 3 8]]
        """
        return cast("numpy.ma.MaskedArray[Any, Any]", with_numpy().grid(self, a, b))
