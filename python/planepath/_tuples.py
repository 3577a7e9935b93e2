"""`pack` and `unpack` on arrays, whose last axis holds the tuples."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from planepath import _core
from planepath._arrays import INT64, around_masks, converted, one_by_one
from planepath._columns import exact, within
from planepath._native import Presenter
from planepath._numbers import LISTS, is_array
from planepath._numpy import Array, memory, np


def _integers(given: Any) -> Array:
    array = exact(given)
    if array.dtype.kind == "f" and array.size:
        raise TypeError(f"expected an array of integers, not of {array.dtype}")
    return array


def _finished(answers: Array, given: Any, array: Array, dtype: np.dtype[Any] | None) -> Array:
    """The answers as int64, unless dtype says otherwise or they came from Python's integers."""
    grows = array.dtype == object or (isinstance(given, LISTS) and not within(answers, *INT64))
    return converted(answers, np.dtype(object if grows else np.int64) if dtype is None else dtype)


def rows_of(items: Iterable[Any]) -> list[Any]:
    """All the rows of an iterator, unless it has no end."""
    most = memory() // 200
    rows = list(islice(items, most))
    if len(rows) == most:
        raise MemoryError("the iterator has too many rows to hold in memory")
    return rows


def pack(values: Any, signed: bool, dtype: Any, native: bool | None) -> Any:
    """The N along the last axis of an array. With one axis, that is a single tuple."""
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
        return [_finished(ns, values, rows, presenter.dtype)]

    columns = [rows[..., at] for at in range(rows.shape[-1])]
    return presenter.present([around_masks(unmasked, columns, rows.shape[:-1])[0][()]])[0]


def unpack(n: Any, size: int, signed: bool, dtype: Any, native: bool | None) -> Any:
    presenter, given = Presenter([n], dtype, native), _integers(n)

    def unmasked(ns: Array) -> Sequence[Array]:
        if ns.dtype != object and within(ns, 0, INT64[1] if size == 1 else 2**64):
            rows = np.empty((*ns.shape, size), np.int64)
            _core.unpack_rows(np.require(ns, np.uint64, ["C", "A"]), rows, signed)
            columns = [rows[..., at] for at in range(size)]
        else:
            columns = one_by_one(lambda n: _core.unpack(n, size, signed=signed), [ns], size)
        return [_finished(column, n, given, presenter.dtype) for column in columns]

    stack: Any = np.ma.stack if isinstance(given, np.ma.MaskedArray) else np.stack
    tuples = stack(around_masks(unmasked, [given], given.shape), -1)
    names = [f"x{at + 1}" for at in range(size)]
    return presenter.present([tuples], names)[0] if given.ndim else tuples
