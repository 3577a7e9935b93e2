"""The N of a rectangle, as an array."""

from __future__ import annotations

import sys
from typing import Any

from planepath._core import Grid, nearest
from planepath._masks import sealed
from planepath._numbers import pair
from planepath._numpy import Array, memory, np

# The cells are found this many at a time, so that the answer is all that takes memory.
_BLOCK = 1 << 18
# Long N are found so many bits at a time.
_BLOCK_BITS = 1 << 28


def grid(path: Grid, a: Any, b: Any) -> np.ma.MaskedArray[Any, Any]:
    """See GridPath.grid."""
    a, b = pair(a), pair(b)
    extremes = path.rect_to_n_range(a, b) or (0, 0)
    (left, right), (bottom, top) = (sorted(map(nearest, ends)) for ends in zip(a, b, strict=True))
    width, height = right - left + 1, top - bottom + 1

    dtype = _dtype_for(*extremes)
    object_size = max(map(sys.getsizeof, extremes)) if dtype is object else 0
    if width * height * (10 + object_size) > memory():
        raise MemoryError("the grid is too large to hold in memory; rect_points is lazy")
    cells, visited = np.zeros((height, width), dtype), np.zeros((height, width), bool)

    if dtype is object:
        _fill_around(path, extremes[0], (left, bottom), cells, visited)
        return sealed(cells, np.logical_not(visited, out=visited))

    # An answer is an object if a coordinate is.
    coordinate = _dtype_for(left, right, bottom, top)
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
    return sealed(cells, np.logical_not(visited, out=visited))


def _fill_around(path: Grid, n: int, corner: tuple[int, int], cells: Array, visited: Array) -> None:
    """Finds long N by their moves from one that is in the window, which takes no square."""
    x, y = Grid.n_to_xy(path, n)
    left, bottom, width = corner[0] - x, corner[1] - y, cells.shape[1]
    # Each call takes one root, and Ctrl-C is heard between two.
    count = min(max(_BLOCK_BITS // max(n.bit_length(), 1), 64), _BLOCK)
    for first in range(0, cells.size, count):
        places = range(first, min(first + count, cells.size))
        found = path._around(n, [(left + at % width, bottom + at // width) for at in places])
        cells.reshape(-1)[first : places.stop] = np.array([n or 0 for n in found], object)
        visited.reshape(-1)[first : places.stop] = [n is not None for n in found]


def _dtype_for(*values: int) -> Any:
    return np.int64 if all(-(2**63) <= value < 2**63 for value in values) else object
