"""The neighbours of an array of N, along a new last axis."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from planepath._arrays import one_by_one
from planepath._columns import exact, within
from planepath._core import Grid
from planepath._dtypes import typed
from planepath._expressions import lazily
from planepath._masks import around_masks, sealed, stacked
from planepath._native import Presenter
from planepath._numbers import is_expression
from planepath._numpy import Array, np

# A coordinate and a step that are both within this have a sum in int64.
_HALF = 2**62 - 1


def neighbours(
    path: Grid, n: Any, steps: list[tuple[int, int]], dtype: Any, native: bool | None
) -> Any:
    """See GridPath.neighbours."""
    if native is not False and is_expression(n):
        return lazily(lambda ns, dtype: neighbours(path, ns[0], steps, dtype, True), [n], dtype)
    presenter, ns = Presenter([n], dtype, native), exact(n)
    found = _in_machine(path, ns, steps)
    if found is None or dtype is not None:
        found = _one_by_one(path, ns, steps) if found is None else found
        [values] = typed([np.ma.filled(found, 0)], presenter.wanted, [n], [ns])
        found = sealed(values, np.ma.getmaskarray(found))
    return presenter.present(found, [f"n{at + 1}" for at in range(len(steps))])


def _in_machine(path: Grid, ns: Array, steps: list[tuple[int, int]]) -> Any:
    """On machine integers a square costs less than a call, so these go through the slices."""
    moves = np.array(steps, np.int64)
    if ns.dtype.kind not in "iu" or ns.ndim == 0 or not within(moves, -_HALF, _HALF):
        return None
    try:
        x, y = Grid.n_to_xy(path, ns)
        if not all(within(np.ma.filled(each, 0), -_HALF, _HALF) for each in (x, y)):
            return None
        moved = x[..., None] + moves[:, 0], y[..., None] + moves[:, 1]
        return Grid.xy_to_n(path, *moved, off_path="mask")
    except OverflowError:
        return None


def _one_by_one(path: Grid, ns: Array, steps: list[tuple[int, int]]) -> np.ma.MaskedArray[Any, Any]:
    def unmasked(ns: Array) -> Sequence[Array]:
        return one_by_one(partial(path._around, steps=steps), [ns], len(steps))

    found = np.ma.getdata(stacked(around_masks(unmasked, [ns], ns.shape)))
    # None stands for a cell off the path, and lies under a mask.
    is_null = np.array([n is None for n in found.flat], bool)
    return np.ma.MaskedArray(found, is_null.reshape(found.shape))
