"""A class for each path, and `path`, which finds one by name."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

from planepath import _core
from planepath._base import GridPath, Option, Path
from planepath._numbers import show_call

if TYPE_CHECKING:
    from collections.abc import Callable

    from typing_extensions import Self

    from planepath._base import _Orientation

    _Align = Literal["centre", "center", "left", "right"]
    _Direction = Literal["down", "up"]


class Corner(GridPath):
    """L-shaped shells in the first quadrant, each from the Y axis down to the X axis.

    `wider` lengthens the horizontal leg of every shell.

    >>> print(Corner().grid((0, 0), (2, 2))[::-1])
    [[5 6 7]
     [2 3 8]
     [1 4 9]]
    """

    __slots__ = ()
    wider: Option[int] = Option("How many cells longer each horizontal leg is.")

    def __new__(
        cls,
        *,
        wider: SupportsIndex = 0,
        n_start: SupportsIndex = 1,
        orient: _Orientation = "identity",
    ) -> Self:
        return super().__new__(cls, "corner", wider=wider, n_start=n_start, orient=orient)

    @classmethod
    def rosenberg_strong(cls) -> Self:
        """The Rosenberg-Strong pairing function.

        >>> Corner.rosenberg_strong()
        Corner(n_start=0)
        """
        return cls(**path("rosenberg-strong").options)

    def n_to_perimeter(self, n: Any, *, dtype: Any = None, native: bool | None = None) -> Any:
        """The perimeter of the unit squares from the first cell up to the one nearest to N.

        >>> Corner().n_to_perimeter(5)
        10
        """
        return self._perimeter(n, dtype=dtype, native=native)

    def n_to_edge_count(self, n: Any, *, dtype: Any = None, native: bool | None = None) -> Any:
        """The number of distinct edges of the unit squares up to the one nearest to N.

        >>> Corner().n_to_edge_count(5)
        15
        """
        return self._edge_count(n, dtype=dtype, native=native)


class CornerAlternating(GridPath):
    """Corner with every other shell reversed, so that each step is to a neighbour.

    >>> print(CornerAlternating().grid((0, 0), (2, 2))[::-1])
    [[5 6 7]
     [4 3 8]
     [1 2 9]]
    """

    __slots__ = ()
    wider: Option[int] = Option("How many cells longer each horizontal leg is.")

    def __new__(
        cls,
        *,
        wider: SupportsIndex = 0,
        n_start: SupportsIndex = 1,
        orient: _Orientation = "identity",
    ) -> Self:
        return super().__new__(
            cls, "corner-alternating", wider=wider, n_start=n_start, orient=orient
        )


class Diagonals(GridPath):
    """The diagonals of a quadrant whose corner is (`x_start`, `y_start`).

    With `direction` 'down' each runs from the Y axis to the X axis, and with 'up' the other way.

    >>> print(Diagonals().grid((0, 0), (2, 1))[::-1])
    [[2 5 9]
     [1 3 6]]
    """

    __slots__ = ()
    direction: Option[_Direction] = Option("Which way each diagonal is walked.")
    x_start: Option[int] = Option("The x of the first cell.")
    y_start: Option[int] = Option("The y of the first cell.")

    def __new__(
        cls,
        *,
        direction: _Direction = "down",
        x_start: SupportsIndex = 0,
        y_start: SupportsIndex = 0,
        n_start: SupportsIndex = 1,
        orient: _Orientation = "identity",
    ) -> Self:
        return super().__new__(
            cls,
            "diagonals",
            direction=direction,
            x_start=x_start,
            y_start=y_start,
            n_start=n_start,
            orient=orient,
        )

    @classmethod
    def cantor(cls) -> Self:
        """Cantor's pairing function.

        >>> Diagonals.cantor()
        Diagonals(direction='up', n_start=0)
        """
        return cls(**path("cantor").options)


class PyramidRows(GridPath):
    """Rows that each are `step` cells longer than the one below, set as `align` says.

    >>> print(PyramidRows().grid((-1, 0), (1, 1))[::-1])
    [[2 3 4]
     [-- 1 --]]
    """

    __slots__ = ()
    step: Option[int] = Option("How many cells longer each row is than the one below.")
    align: Option[_Align] = Option("Where the rows lie against the Y axis.")

    def __new__(
        cls,
        *,
        step: SupportsIndex = 2,
        align: _Align = "centre",
        n_start: SupportsIndex = 1,
        orient: _Orientation = "identity",
    ) -> Self:
        return super().__new__(
            cls, "pyramid-rows", step=step, align=align, n_start=n_start, orient=orient
        )


class PyramidSides(GridPath):
    """Peaked shells in the upper half-plane, each from left to right.

    >>> print(PyramidSides().grid((-1, 0), (1, 1))[::-1])
    [[6 3 8]
     [2 1 4]]
    """

    __slots__ = ()

    def __new__(cls, *, n_start: SupportsIndex = 1, orient: _Orientation = "identity") -> Self:
        return super().__new__(cls, "pyramid-sides", n_start=n_start, orient=orient)


class SquareSpiral(GridPath):
    """The square spiral over the whole plane, first to the right and then anticlockwise.

    `wider` lengthens its horizontal sides.

    >>> print(SquareSpiral().grid((-1, -1), (1, 1))[::-1])
    [[5 4 3]
     [6 1 2]
     [7 8 9]]
    """

    __slots__ = ()
    wider: Option[int] = Option("How many cells longer each horizontal leg is.")

    def __new__(
        cls,
        *,
        wider: SupportsIndex = 0,
        n_start: SupportsIndex = 1,
        orient: _Orientation = "identity",
    ) -> Self:
        return super().__new__(cls, "square-spiral", wider=wider, n_start=n_start, orient=orient)

    @classmethod
    def ulam(cls) -> Self:
        """Ulam's spiral, which is the square spiral with no option set.

        >>> SquareSpiral.ulam()
        SquareSpiral()
        """
        return cls(**path("ulam").options)


class Szudzik(GridPath):
    """Szudzik's "elegant" pairing function, in the first quadrant.

    >>> print(Szudzik().grid((0, 0), (2, 2))[::-1])
    [[4 5 8]
     [1 3 7]
     [0 2 6]]
    """

    __slots__ = ()

    def __new__(cls, *, n_start: SupportsIndex = 0, orient: _Orientation = "identity") -> Self:
        return super().__new__(cls, "szudzik", n_start=n_start, orient=orient)


class LegPath(GridPath):
    """Another path of straight legs, by its name or its legs. Its options are attributes too.

    >>> path("hex-spiral", wider=1)
    LegPath('hex-spiral', wider=1)
    >>> print(LegPath("hex-rings").grid((-1, -1), (1, 1))[::-1])
    [[3 2 8]
     [4 0 1]
     [14 5 6]]
    """

    __slots__ = ()

    def __new__(cls, name: str, /, **options: Any) -> Self:
        return super().__new__(cls, name, **options)

    def __getattr__(self, name: str) -> Any:
        if name not in (options := self._options()):
            raise AttributeError(f"the path {self._name()} has no attribute {name!r}")
        return options[name]

    def __repr__(self) -> str:
        return show_call(type(self).__name__, self._changed_options(), self.name)


class SacksSpiral(_core.Sacks, Path):
    """Robert Sacks's spiral: N lies at radius sqrt(N), with the squares on the positive X axis.

    Its points are floats and not cells. It starts at N = 0, and has no options.

    >>> SacksSpiral().n_to_xy(6.25)
    (-2.5, 0.0)
    """

    __slots__ = ()

    n_start = 0

    def _name(self) -> str:
        return "sacks-spiral"

    def _options(self) -> dict[str, Any]:
        return {}


# So far these are all the subclasses.
_GRID_PATHS: dict[str, Callable[..., GridPath]] = {
    kind().name: kind  # type: ignore[call-arg]
    for kind in GridPath.__subclasses__()
    if kind is not LegPath
}


@overload
def path(name: Literal["sacks-spiral", "SacksSpiral"], /) -> SacksSpiral: ...  # type: ignore[overload-overlap]
@overload
def path(name: str, /, **options: Any) -> GridPath: ...
def path(name: str, /, **options: Any) -> Path:
    """The path with a name, and any options on top of those that the name sets.

    `path_names` lists the names. One may be written as a class is, such as "SquareSpiral", or with
    options, such as "corner(wider=10^30)". A path of your own is 'legs("0,r 1,-1 r+1")'.

    >>> path("cantor", n_start=1)
    Diagonals(direction='up')
    """
    if not isinstance(name, str):
        raise TypeError(f"a path's name must be a str, not {type(name).__name__}")
    if name in ("sacks-spiral", "SacksSpiral"):
        if options:
            raise TypeError(f"the path sacks-spiral has no option {min(options)}")
        return SacksSpiral()
    try:
        named = _core.Grid(name)
    except ValueError as error:
        raise ValueError(f"no path is {name!r}: {error}") from None
    defaults = named._options()
    if lacking := options.keys() - defaults.keys():
        has = ", ".join(defaults)
        raise TypeError(f"the path {name} has no option {min(lacking)}; it has {has}")
    kind = _GRID_PATHS.get(named._name(), partial(LegPath, named._name()))
    made = kind(**defaults | options)
    made._call(name.partition("(")[0].strip())
    return made
