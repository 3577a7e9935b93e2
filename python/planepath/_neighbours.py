"""The neighbours of an array of N, along a new last axis."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from planepath._arrays import INT64, around_masks, converted, one_by_one
from planepath._columns import exact, within
from planepath._core import Grid
from planepath._native import Presenter
from planepath._numbers import LISTS
from planepath._numpy import Array, np

# A coordinate and a step that are both within this have a sum in int64.
_HALF = 2**62 - 1


def neighbours(
    path: Grid, n: Any, steps: list[tuple[int, int]], dtype: Any, native: bool | None
) -> Any:
    """See GridPath.neighbours."""
    presenter, ns = Presenter([n], dtype, native), exact(n)
    found = None if presenter.dtype is not None else _in_machine(path, ns, steps)
    if found is None:
        found = _one_by_one(path, ns, steps)
        values = found.filled(0)
        grows = ns.dtype == object or (isinstance(n, LISTS) and not within(values, *INT64))
        own = np.dtype(object if grows else np.int64)
        wanted = own if presenter.dtype is None else presenter.dtype
        found = np.ma.MaskedArray(converted(values, wanted), np.ma.getmaskarray(found))
    names = [f"n{at + 1}" for at in range(len(steps))]
    return presenter.present([found], names)[0] if ns.ndim else found


def _in_machine(path: Grid, ns: Array, steps: list[tuple[int, int]]) -> Any:
    """On machine integers a square costs less than a call, so these go through the slices."""
    moves = np.array(steps, np.int64)
    if ns.dtype.kind not in "iu" or ns.ndim == 0 or not within(moves, -_HALF, _HALF):
        return None
    try:
        x, y = Grid.n_to_xy(path, ns, native=False)
        if not (
            within(np.ma.getdata(x), -_HALF, _HALF) and within(np.ma.getdata(y), -_HALF, _HALF)
        ):
            return None
        moved = x[..., None] + moves[:, 0], y[..., None] + moves[:, 1]
        return Grid.xy_to_n(path, *moved, off_path="mask")
    except OverflowError:
        return None


def _one_by_one(path: Grid, ns: Array, steps: list[tuple[int, int]]) -> np.ma.MaskedArray[Any, Any]:
    def unmasked(ns: Array) -> Sequence[Array]:
        return one_by_one(partial(path._around, steps=steps), [ns], len(steps))

    found = np.ma.stack(around_masks(unmasked, [ns], ns.shape), -1)
    is_off_path = np.array([n is None for n in found.data.flat], bool).reshape(found.shape)
    return np.ma.MaskedArray(found.data, is_off_path | np.ma.getmaskarray(found))
