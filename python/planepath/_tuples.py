"""`pack` and `unpack` on arrays, whose last axis holds the tuples."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from planepath import _core
from planepath._arrays import one_by_one
from planepath._columns import INT64, integers, within
from planepath._dtypes import typed
from planepath._expressions import lazily, of_rows
from planepath._masks import around_masks, stacked
from planepath._native import Presenter
from planepath._numbers import is_array, is_expression
from planepath._numpy import Array, np


def _integers(given: Any) -> Array:
    array = integers(given)
    if array.dtype.kind == "f" and array.size:
        raise TypeError(f"expected an array of integers, not of {array.dtype}")
    return array


def pack(values: Any, signed: bool, dtype: Any, native: bool | None) -> Any:
    """The N along the last axis of an array. With one axis, that is a single tuple."""
    parts = values if isinstance(values, list) else [values]
    if native is not False and any(map(is_expression, parts)):
        return of_rows(lambda rows, dtype: pack(rows, signed, dtype, True), parts, dtype)
    presenter, rows = Presenter([values], dtype, native), _integers(values)
    if rows.ndim == 1 and dtype is None:
        if any(map(is_array, rows.tolist())):
            raise TypeError("the rows are of unequal lengths, and such tuples can share an N")
        return _core.pack(rows.tolist(), signed=signed)
    if rows.ndim == 0 or rows.shape[-1] == 0:
        raise ValueError("a tuple must have at least one value")

    def unmasked(*columns: Array) -> Sequence[Array]:
        table = np.stack(columns, -1) if isinstance(rows, np.ma.MaskedArray) else rows
        ns = None
        if table.dtype != object and within(table, *INT64):
            with suppress(OverflowError):
                ns = _core.pack_rows(np.require(table, np.int64, ["C", "A"]), signed)
        if ns is None:
            [ns] = one_by_one(lambda *row: [_core.pack(row, signed=signed)], columns, 1)
        return typed([ns], presenter.wanted, [values], [rows])

    columns = [rows[..., at] for at in range(rows.shape[-1])]
    return presenter.present(around_masks(unmasked, columns, rows.shape[:-1])[0][()])


def unpack(n: Any, size: int, signed: bool, dtype: Any, native: bool | None) -> Any:
    if native is not False and is_expression(n):
        return lazily(lambda ns, dtype: unpack(ns[0], size, signed, dtype, True), [n], dtype)
    presenter, given = Presenter([n], dtype, native), _integers(n)

    def unmasked(ns: Array) -> Sequence[Array]:
        if ns.dtype != object and within(ns, 0, INT64[1] if size == 1 else 2**64):
            rows = np.empty((*ns.shape, size), np.int64)
            _core.unpack_rows(np.require(ns, np.uint64, ["C", "A"]), rows, signed)
            columns = [rows[..., at] for at in range(size)]
        else:
            columns = one_by_one(lambda n: _core.unpack(n, size, signed=signed), [ns], size)
        return typed(columns, presenter.wanted, [n], [given])

    tuples = stacked(around_masks(unmasked, [given], given.shape))
    return presenter.present(tuples, [f"x{at + 1}" for at in range(size)])
