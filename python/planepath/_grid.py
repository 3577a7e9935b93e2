"""The N of a rectangle, as an array."""

from __future__ import annotations

import os
import sys
from typing import Any

from planepath._base import GridPath
from planepath._numbers import pair, plain
from planepath._numpy import np

# The cells are found this many at a time, so that the answer is all that takes memory.
_BLOCK = 1 << 18


def grid(path: GridPath, a: Any, b: Any) -> np.ma.MaskedArray[Any, Any]:
    """See GridPath.grid."""
    a, b = pair(a), pair(b)
    extremes = path.rect_to_n_range(a, b) or (0, 0)
    (left, right), (bottom, top) = (sorted(map(_nearest, ends)) for ends in zip(a, b, strict=True))
    width, height = right - left + 1, top - bottom + 1

    dtype = _dtype_for(*extremes)
    object_size = max(map(sys.getsizeof, extremes)) if dtype is object else 0
    if width * height * (9 + object_size) > _memory():
        raise MemoryError("the grid is too large to hold in memory; rect_points is lazy")
    cells, visited = np.zeros((height, width), dtype), np.zeros((height, width), bool)

    # An answer is an object if a coordinate is.
    coordinate = object if dtype is object else _dtype_for(left, right, bottom, top)
    rows = max(_BLOCK // width, 1)
    for row in range(0, height, rows):
        for column in range(0, width, _BLOCK):
            block = np.s_[row : row + rows, column : column + _BLOCK]
            down, across = cells[block].shape
            x, y = np.meshgrid(
                np.arange(across).astype(coordinate) + (left + column),
                np.arange(down).astype(coordinate) + (bottom + row),
            )
            on_path = visited[block] = path.xy_is_visited(x, y)
            if on_path.all():
                cells[block] = path.xy_to_n(x, y)
            else:
                cells[block][on_path] = path.xy_to_n(x[on_path], y[on_path])
    return np.ma.MaskedArray(cells, np.logical_not(visited, out=visited))


def _nearest(coordinate: Any) -> int:
    """The cell that a coordinate is in. A half rounds up, as in every call."""
    value = plain(coordinate)
    num, den = value[:2] if isinstance(value, tuple) else value.as_integer_ratio()
    return (2 * num + den) // (2 * den)


def _dtype_for(*values: int) -> Any:
    return np.int64 if all(-(2**63) <= value < 2**63 for value in values) else object


def _memory() -> int:
    """The machine's memory. A system may grant more, and then end the process that uses it."""
    try:
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError, OSError):
        return sys.maxsize
