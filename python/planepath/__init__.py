"""Number the cells of the plane and find them again, exactly, at any size.

A path gives each cell a number N. Its calls take integers of any length, fractions, floats, and
arrays and data frames of those.

>>> Corner().n_to_xy(10**20)
(9999999999, 0)
>>> path("ulam").xy_to_n(1, 1)
3
"""

from planepath import _core, _helpers, arith, decimal, oeis
from planepath._base import GridPath, Path
from planepath._core import (
    BeforeStartError,
    Cursor,
    OffPathError,
    Quadratic,
    pack,
    path_names,
    unpack,
)
from planepath._find import Recipe, find
from planepath._formulas import evaluate
from planepath._infer import infer, infer_grid
from planepath._paths import (
    Corner,
    CornerAlternating,
    Diagonals,
    LegPath,
    PyramidRows,
    PyramidSides,
    SacksSpiral,
    SquareSpiral,
    Szudzik,
    path,
)
from planepath._pictures import Picture
from planepath._properties import Bounds, Properties

__all__ = [
    "BeforeStartError",
    "Bounds",
    "Corner",
    "CornerAlternating",
    "Cursor",
    "Diagonals",
    "GridPath",
    "LegPath",
    "OffPathError",
    "Path",
    "Picture",
    "Properties",
    "PyramidRows",
    "PyramidSides",
    "Quadratic",
    "Recipe",
    "SacksSpiral",
    "SquareSpiral",
    "Szudzik",
    "arith",
    "decimal",
    "evaluate",
    "find",
    "infer",
    "infer_grid",
    "oeis",
    "pack",
    "path",
    "path_names",
    "unpack",
]
__version__: str = _core.VERSION

_core.connect(_helpers)


def _restore(name: str, options: dict[str, int | str]) -> Path:
    """Every pickle of a path calls this, so its name and its arguments can never change."""
    return path(name, **options)


def _restore_as(kind: type[Path], name: str, options: dict[str, int | str]) -> Path:
    """The same for a user's subclass, whose own constructor may take any arguments."""
    if issubclass(kind, SacksSpiral):
        return _core.Sacks.__new__(kind)
    return _core.Grid.__new__(kind, name, **options)  # type: ignore[type-var]


# Help, tracebacks and pickles show the names that users import.
for _name in __all__:
    if getattr(globals()[_name], "__module__", "").startswith("planepath._"):
        globals()[_name].__module__ = __name__
