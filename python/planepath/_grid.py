"""The N of a rectangle, as an array."""

from __future__ import annotations

import sys
from typing import Any

from planepath._core import Grid, nearest
from planepath._numbers import pair
from planepath._numpy import memory, np

# The cells are found this many at a time, so that the answer is all that takes memory.
_BLOCK = 1 << 18


def grid(path: Grid, a: Any, b: Any) -> np.ma.MaskedArray[Any, Any]:
    """See GridPath.grid."""
    a, b = pair(a), pair(b)
    extremes = path.rect_to_n_range(a, b) or (0, 0)
    (left, right), (bottom, top) = (sorted(map(nearest, ends)) for ends in zip(a, b, strict=True))
    width, height = right - left + 1, top - bottom + 1

    dtype = _dtype_for(*extremes)
    object_size = max(map(sys.getsizeof, extremes)) if dtype is object else 0
    if width * height * (9 + object_size) > memory():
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
                np.arange(across, dtype=np.int64).astype(coordinate) + (left + column),
                np.arange(down, dtype=np.int64).astype(coordinate) + (bottom + row),
            )
            on_path = visited[block] = path.xy_is_visited(x, y)
            if on_path.all():
                cells[block] = path.xy_to_n(x, y)
            else:
                cells[block][on_path] = path.xy_to_n(x[on_path], y[on_path])
    return np.ma.MaskedArray(cells, np.logical_not(visited, out=visited))


def _dtype_for(*values: int) -> Any:
    return np.int64 if all(-(2**63) <= value < 2**63 for value in values) else object
