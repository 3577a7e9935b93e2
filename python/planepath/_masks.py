"""Answers that are masked where an argument is, and what lies under their masks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

from planepath._dtypes import FAILURES, located
from planepath._numpy import Array, np


def hidden_in(arrays: Sequence[Array], shape: tuple[int, ...]) -> Array | None:
    """Where any of some arrays is masked, unless none has a mask."""
    masks = [np.ma.getmaskarray(array) for array in arrays if isinstance(array, np.ma.MaskedArray)]
    return np.broadcast_to(reduce(np.logical_or, masks), shape) if masks else None


def around_masks(
    call: Callable[..., Sequence[Array]], arrays: Sequence[Array], shape: tuple[int, ...]
) -> Sequence[Array]:
    """Answers that are masked where any argument is. The values under a mask are never read.

    The first values that show stand in for them, which is faster than leaving them out.
    """
    hidden = hidden_in(arrays, shape)
    if hidden is None:
        return call(*arrays)
    data = [np.broadcast_to(np.ma.getdata(array), shape) for array in arrays]
    if hidden.all():
        kinds = (column.dtype for column in call(*(values[~hidden] for values in data)))
        return [sealed(np.zeros(shape, kind), hidden) for kind in kinds]
    first, gaps = int(hidden.argmin()), np.flatnonzero(hidden)
    filled = [np.array(values, order="C") for values in data]
    for values in filled:
        values.reshape(-1)[gaps] = values.reshape(-1)[first : first + 1]
    try:
        return [sealed(column, hidden) for column in call(*filled)]
    except FAILURES as error:
        if vars(error).get("_position", first) >= first:
            raise
        raise located(vars(error)["_reason"], first, shape) from None


def _blank(dtype: np.dtype[Any]) -> Any:
    """What nobody takes for an answer. It lies under a mask, because `np.asarray` drops that."""
    if dtype.kind in "iu":
        return np.iinfo(dtype).min or np.iinfo(dtype).max
    return {"f": -np.inf, "b": False, "U": ""}.get(dtype.kind)


def masked(data: Array, hidden: Array) -> np.ma.MaskedArray[Any, Any]:
    """Answers whose hidden values are blank already."""
    return np.ma.MaskedArray(data, hidden.copy(), fill_value=_blank(data.dtype))


def sealed(data: Array, hidden: Array) -> np.ma.MaskedArray[Any, Any]:
    """Answers whose hidden values are made blank, in place."""
    data = np.require(data, requirements="W")
    np.copyto(data, np.array(_blank(data.dtype), data.dtype), where=hidden)
    return masked(data, hidden)


def stacked(columns: Sequence[Array]) -> Array:
    """Answers side by side, along a new last axis."""
    data = np.stack(list(map(np.ma.getdata, columns)), -1)
    hidden = hidden_in(columns, data.shape[:-1])
    return data if hidden is None else masked(data, np.broadcast_to(hidden[..., None], data.shape))
