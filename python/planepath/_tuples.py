"""`pack` and `unpack` on arrays, whose last axis holds the tuples."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from planepath import _core
from planepath._arrays import INT64, around_masks, converted, integer_type, one_by_one
from planepath._columns import exact, within
from planepath._numbers import LISTS, is_array
from planepath._numpy import Array, np


def _integers(given: Any) -> Array:
    array = exact(given)
    if array.dtype.kind == "f" and array.size:
        raise TypeError(f"expected an array of integers, not of {array.dtype}")
    return array


def _finished(answers: Array, given: Any, array: Array, dtype: Any) -> Array:
    """The answers as int64, unless dtype says otherwise or they came from Python's integers."""
    grows = array.dtype == object or (isinstance(given, LISTS) and not within(answers, *INT64))
    wanted = integer_type(object if grows else np.int64) if dtype is None else integer_type(dtype)
    return converted(answers, np.dtype(wanted))


def pack(values: Any, signed: bool, dtype: Any) -> Any:
    rows = _integers(values if is_array(values) else list(values))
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
        return [_finished(ns, values, rows, dtype)]

    columns = [rows[..., at] for at in range(rows.shape[-1])]
    return around_masks(unmasked, columns, rows.shape[:-1])[0][()]


def unpack(n: Any, size: int, signed: bool, dtype: Any) -> Any:
    given = _integers(n)

    def unmasked(ns: Array) -> Sequence[Array]:
        if ns.dtype != object and within(ns, 0, INT64[1] if size == 1 else 2**64):
            rows = np.empty((*ns.shape, size), np.int64)
            _core.unpack_rows(np.require(ns, np.uint64, ["C", "A"]), rows, signed)
            columns = [rows[..., at] for at in range(size)]
        else:
            columns = one_by_one(lambda n: _core.unpack(n, size, signed=signed), [ns], size)
        return [_finished(column, n, given, dtype) for column in columns]

    stack: Any = np.ma.stack if isinstance(given, np.ma.MaskedArray) else np.stack
    return stack(around_masks(unmasked, [given], given.shape), -1)
