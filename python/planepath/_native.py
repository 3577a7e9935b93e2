"""Answers in the columns of pandas, polars and Arrow."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence
from typing import Any

from planepath._columns import is_column, library
from planepath._dtypes import Wanted
from planepath._numpy import Array, np

_USE_NUMPY = "native=False gives an array of NumPy's"


class Presenter:
    """How the answers to some arguments go back, given the keywords `dtype` and `native`."""

    def __init__(self, given: Sequence[Any], dtype: Any, native: bool | None) -> None:
        self.wanted = None if dtype is None else Wanted(dtype)
        columns = list(filter(is_column, given))
        _check_pairing(columns)
        owner = library(type(columns[0])) if columns else self.wanted and self.wanted.owner
        self.owner = owner if native is None or native else None
        own = [column for column in columns if library(type(column)) == owner]
        self.like: Any = max(own, key=_has_index, default=None)
        self.labels = next(filter(None, map(_labels, columns)), None)

    def present(self, answer: Any, names: Sequence[Any] | None = None) -> Any:
        """An answer as its caller asked for it. `names` are those of a new last axis."""
        if self.owner not in sys.modules or np.ndim(answer) == (names is not None):
            return answer
        module, like = sys.modules[self.owner], self.like
        if names is None and answer.ndim == 2:
            names = self.labels if answer.shape[1] else []
        shape = (len(like) if _has_index(like) else len(answer),)
        if answer.shape != (shape if names is None else (*shape, len(names))):
            raise ValueError(f"no column or frame has the shape {answer.shape}; {_USE_NUMPY}")
        parts = [answer] if names is None else [answer[:, at] for at in range(len(names))]
        columns = [self._column(module, part) for part in parts]
        if self.owner == "pandas":
            return self._in_pandas(module, columns, names)
        if names is None:
            is_chunked = self.owner == "pyarrow" and not isinstance(
                like, (module.Array, type(None))
            )
            return module.chunked_array(columns) if is_chunked else columns[0]
        names = list(map(str, names))
        if self.owner == "pyarrow":
            return module.Table.from_arrays(columns, names)
        return module.DataFrame(list(map(module.Series.alias, columns, names)))

    def _column(self, module: Any, answer: Array) -> Any:
        data, nulls = np.ma.getdata(answer), np.ma.getmaskarray(answer)
        if data.dtype == object and (kinds := set(map(type, data[~nulls]))) in ({float}, {str}):
            data = np.ma.filled(answer, 0).astype(kinds.pop())
        column = _BUILDERS[str(self.owner)](module, data, nulls)
        if self.wanted is None or self.wanted.owner != self.owner:
            return column
        kind = self.wanted.asked
        return column.astype(kind, copy=False) if self.owner == "pandas" else column.cast(kind)

    def _in_pandas(self, pandas: Any, columns: list[Any], names: Sequence[Any] | None) -> Any:
        like = self.like
        index = like if isinstance(like, pandas.Index) else getattr(like, "index", None)
        series = [pandas.Series(column, index, column.dtype, copy=False) for column in columns]
        if names is None:
            return series[0].array if index is None else series[0]
        frame = pandas.concat(series, axis=1) if series else pandas.DataFrame(index=index)
        keeps_axis = isinstance(like, pandas.DataFrame) and names is self.labels
        return frame.set_axis(like.columns if keeps_axis else names, axis=1)


def _has_index(value: Any) -> bool:
    return library(type(value)) == "pandas" and hasattr(value, "index")


def _labels(value: Any) -> list[Any] | None:
    """The names of the columns of a frame or a table."""
    if library(type(value)) == "pyarrow":
        return list(value.schema.names) if hasattr(value, "schema") else None
    return list(value.columns) if hasattr(type(value), "columns") else None


def _check_pairing(columns: Sequence[Any]) -> None:
    """Values are paired by position, so their labels may not say otherwise."""
    indexes = [column.index for column in columns if _has_index(column)]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise ValueError("the columns have different indexes; align them first")
    labels = list(map(_labels, columns))
    for other in (other for other in labels[1:] if other != labels[0]):
        if other is None or labels[0] is None:
            raise ValueError("a column beside a frame could go along either axis; pass two frames")
        if Counter(other) == Counter(labels[0]):
            raise ValueError("the frames have the same labels in another order; align them first")


def _filled(data: Array, nulls: Array) -> list[Any]:
    return [None if null else value for value, null in zip(data.tolist(), nulls, strict=True)]


def _extremes(data: Array, nulls: Array) -> tuple[int, int] | None:
    """The least and the greatest of some objects, if they are all integers."""
    values = data[~nulls].tolist() or [0]
    return (min(values), max(values)) if set(map(type, values)) <= {int} else None


def _pandas_column(pandas: Any, data: Array, nulls: Array) -> Any:
    kinds = {"i": "IntegerArray", "u": "IntegerArray", "f": "FloatingArray", "b": "BooleanArray"}
    if data.dtype.kind in kinds:
        return getattr(pandas.arrays, kinds[data.dtype.kind])(data, nulls)
    if data.dtype.kind == "U":
        return pandas.array(_filled(data, nulls), "string")
    return np.fromiter(_filled(data, nulls), object, len(data))


def _polars_column(polars: Any, data: Array, nulls: Array) -> Any:
    if data.dtype != object:
        column = polars.Series(np.ascontiguousarray(data))
        # polars compares bytes in vectors, and is several times as slow to pack booleans.
        return column.set(polars.Series(nulls.view(np.uint8)) != 0, None) if nulls.any() else column
    name = "Object"
    if ends := _extremes(data, nulls):
        low, high = ends
        name = "UInt128" if low >= 0 and high < 2**128 else name
        name = "Int128" if low >= -(2**127) and high < 2**127 else name
    return polars.Series(_filled(data, nulls), dtype=getattr(polars, name, polars.Object))


def _arrow_column(arrow: Any, data: Array, nulls: Array) -> Any:
    if data.dtype.kind in "iuf":
        parts = np.packbits(~nulls, bitorder="little"), np.ascontiguousarray(data)
        buffers = list(map(arrow.py_buffer, parts))
        return arrow.Array.from_buffers(arrow.from_numpy_dtype(data.dtype), len(data), buffers)
    if data.dtype != object:
        return arrow.array(data, mask=nulls)
    ends = _extremes(data, nulls)
    if ends is None:
        raise TypeError(f"Arrow has no type for fractions; {_USE_NUMPY}")
    longest = max(map(abs, ends))
    if longest >= 10**76:
        raise OverflowError(f"Arrow has no type for integers of over 76 digits; {_USE_NUMPY}")
    kind = arrow.decimal128(38) if longest < 10**38 else arrow.decimal256(76)
    return arrow.array(_filled(data, nulls), kind)


_BUILDERS = {"pandas": _pandas_column, "polars": _polars_column, "pyarrow": _arrow_column}
