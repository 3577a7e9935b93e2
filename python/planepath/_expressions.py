"""Calls on the expressions of polars, which it answers when it has their columns."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any

from planepath._numbers import is_array, is_expression

# A call on arguments, with a dtype.
Call = Callable[[Any, Any], Any]


def lazily(call: Call, given: Sequence[Any], dtype: Any) -> Any:
    """The expression for a call that answers in one column, or in a frame, which is a struct."""
    polars = sys.modules["polars"]
    expressions = list(filter(is_array, given))
    if not all(
        is_expression(each) and not each.meta.has_multiple_outputs() for each in expressions
    ):
        raise TypeError(
            "beside an expression, each argument is a number or one column's expression"
        )

    def on(columns: Sequence[Any], dtype: Any) -> Any:
        rest = iter(columns)
        found = call([next(rest) if is_array(value) else value for value in given], dtype)
        return found.to_struct() if isinstance(found, polars.DataFrame) else found

    # A plan needs the answer's type first. Columns with no rows show what it depends on.
    of_ints, of_floats = (
        on([polars.Series(dtype=kind)] * len(expressions), dtype).dtype
        for kind in (polars.Int64, polars.Float64 if dtype is None else polars.Int64)
    )
    kind = of_ints
    if of_ints != of_floats:
        # This is Float64 for any float, Int128 for 128 bits, and Int64 for other integers.
        kind = polars.dtype_of(expressions[0].diff() + polars.lit(0, polars.Int64))
    elif dtype is None and (of_ints.is_integer() or of_ints.is_nested()):
        dtype = polars.Int64
    # Marked as elementwise, it could be moved ahead of a filter, and fail on the rows left out.
    return polars.map_batches(expressions, lambda columns: on(columns, dtype), kind)


def of_rows(call: Call, values: Sequence[Any], dtype: Any) -> Any:
    """The expression for a call on rows, which some columns make, or one of lists or structs."""
    polars = sys.modules["polars"]
    dtype = polars.Int64 if dtype is None else dtype

    def on(columns: Sequence[Any]) -> Any:
        columns = _fields(columns)
        is_nested = len(columns) == 1 and columns[0].dtype.is_nested()
        return call(columns[0] if is_nested else _frame(polars, columns), dtype)

    expressions = [each if is_expression(each) else polars.lit(each) for each in values]
    # One that stands for several columns would be called on each of them apart.
    whole = [polars.struct(e) if e.meta.has_multiple_outputs() else e for e in expressions]
    return polars.map_batches(whole, on, on([polars.Series(dtype=polars.Int64)]).dtype)


def _fields(columns: Iterable[Any]) -> list[Any]:
    """Columns, with the fields of each struct in its place."""
    opened = (_fields(c.struct.unnest()) if hasattr(c.dtype, "fields") else [c] for c in columns)
    return list(chain.from_iterable(opened))


def _frame(polars: Any, columns: Sequence[Any]) -> Any:
    """Columns side by side. A literal has one row, which stands for all."""
    height = next((len(column) for column in columns if len(column) != 1), 1)
    full = (each if len(each) == height else each.new_from_index(0, height) for each in columns)
    return polars.DataFrame({str(at): column for at, column in enumerate(full)})
