"""Answers in the columns of pandas, polars and Arrow, and warnings where those would spoil them."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from planepath._columns import library
from planepath._helpers import warn
from planepath._numpy import Array, np


def _own_type(dtype: Any) -> tuple[str | None, Any]:
    """The library whose own type this is, if any, and NumPy's name for it."""
    if isinstance(dtype, str):
        is_pandas = dtype.startswith(("Int", "UInt")) or dtype.endswith("[pyarrow]")
        owner = "pandas" if is_pandas else None
    else:
        owner = library(dtype if isinstance(dtype, type) else type(dtype))
    if owner is None:
        return None, dtype
    is_class = owner == "pandas" and isinstance(dtype, type)
    name = str(dtype() if is_class else dtype).lower().removesuffix("[pyarrow]")
    if not name.startswith(("int", "uint")) or name.startswith("interval"):
        raise TypeError(f"dtype must be an integer type or object, not {dtype}")
    return owner, object if name.endswith("128") else name


class Presenter:
    """How the answers to some arguments go back, given the keywords `dtype` and `native`."""

    def __init__(self, given: Sequence[Any], dtype: Any, native: bool | None) -> None:
        self.owner, plain = _own_type(dtype)
        self.asked, self.dtype = dtype, None if plain is None else np.dtype(plain)
        # NumPy takes any class that it does not know as `object`.
        is_unknown = isinstance(plain, type) and plain not in (object, np.object_)
        if self.dtype is not None and self.dtype.kind not in ("iu" if is_unknown else "iuO"):
            name = plain.__name__ if self.dtype.kind == "O" else self.dtype
            raise TypeError(f"dtype must be an integer type or object, not {name}")
        self.native = True if native is None and self.owner == "pandas" else native
        self.columns = [value for value in given if library(type(value))]

        indexes = [value.index for value in self.columns if _has_index(value)]
        if not all(index.equals(indexes[0]) for index in indexes[1:]):
            why = "the columns have different indexes"
            if self.native:
                raise ValueError(f"{why}, so their answer has none; align them first")
            warn(f"{why}, and are paired by position; align them first")

    def present(self, answers: Sequence[Any], names: Sequence[str] | None = None) -> list[Any]:
        """Each answer as its caller asked for it. `names` are those of a new last axis."""
        if not self.native:
            from_pandas = any(library(type(value)) == "pandas" for value in self.columns)
            if self.native is None and from_pandas and np.ma.is_masked(answers[0]):
                warn(
                    "the answer has a null, so it is a masked array, which pandas would round or "
                    "fill in; pass native=True for a column of pandas's own"
                )
            return list(answers)
        like = max(self.columns, key=_has_index, default=None)
        owner = self.owner if like is None else library(type(like))
        if owner not in sys.modules or np.ndim(answers[0]) == 0:
            return list(answers)
        return [self._built(owner, answer, like, names) for answer in answers]

    def _built(self, owner: str, answer: Array, like: Any, names: Sequence[Any] | None) -> Any:
        module, column = sys.modules[owner], _BUILDERS[owner]
        if names is None and answer.ndim == 2 and hasattr(like, "columns"):
            names = getattr(like, "column_names", like.columns)
        shape = (len(like) if _has_index(like) else len(answer),)
        if answer.shape != (shape if names is None else (*shape, len(names))):
            raise ValueError(f"an answer of shape {answer.shape} fits no column or frame")
        parts = [answer] if names is None else [answer[:, at] for at in range(len(names))]
        columns = [column(module, np.ma.getdata(part), np.ma.getmaskarray(part)) for part in parts]
        if owner == "pandas":
            return self._in_pandas(module, columns, like, names)
        if names is not None:
            frame = module.DataFrame if owner == "polars" else module.table
            return frame(dict(zip(names, columns, strict=True)))
        is_chunked = owner == "pyarrow" and not isinstance(like, (module.Array, type(None)))
        return module.chunked_array(columns) if is_chunked else columns[0]

    def _in_pandas(self, pandas: Any, columns: list[Any], like: Any, names: Any) -> Any:
        if self.owner == "pandas":
            kind = self.asked() if isinstance(self.asked, type) else self.asked
            columns = [column.astype(kind) for column in columns]
        index = like if isinstance(like, pandas.Index) else getattr(like, "index", None)
        series = [pandas.Series(column, index, column.dtype, copy=False) for column in columns]
        if names is None:
            return series[0].array if index is None else series[0]
        return pandas.concat(series, axis=1).set_axis(names, axis=1)


def _has_index(value: Any) -> bool:
    return library(type(value)) == "pandas" and hasattr(value, "index")


def _filled(data: Array, nulls: Array) -> list[Any]:
    return [None if null else value for value, null in zip(data.tolist(), nulls, strict=True)]


def _longest(data: Array, nulls: Array) -> int | None:
    """The greatest size among objects, if they are all integers."""
    values = data[~nulls].tolist()
    return max(map(abs, values), default=0) if set(map(type, values)) <= {int} else None


def _pandas_column(pandas: Any, data: Array, nulls: Array) -> Any:
    kinds = {"i": "IntegerArray", "u": "IntegerArray", "f": "FloatingArray", "b": "BooleanArray"}
    if data.dtype.kind in kinds:
        return getattr(pandas.arrays, kinds[data.dtype.kind])(data, nulls.copy())
    if data.dtype.kind == "U":
        return pandas.array(_filled(data, nulls), "string")
    return np.fromiter(_filled(data, nulls), object, len(data))


def _polars_column(polars: Any, data: Array, nulls: Array) -> Any:
    if data.dtype != object:
        column = polars.Series(np.ascontiguousarray(data))
        return column.set(polars.Series(nulls), None) if nulls.any() else column
    longest = _longest(data, nulls)
    fits = longest is not None and longest < 2**127 and hasattr(polars, "Int128")
    return polars.Series(_filled(data, nulls), dtype=polars.Int128 if fits else polars.Object)


def _arrow_column(arrow: Any, data: Array, nulls: Array) -> Any:
    if data.dtype != object:
        return arrow.array(data, mask=nulls)
    longest = _longest(data, nulls)
    if longest is None:
        raise TypeError("Arrow has no type for fractions; leave out native=True")
    if longest >= 10**76:
        raise OverflowError(
            "Arrow has no type for integers of over 76 digits; leave out native=True"
        )
    kind = arrow.decimal128(38) if longest < 10**38 else arrow.decimal256(76)
    return arrow.array(_filled(data, nulls), kind)


_BUILDERS = {"pandas": _pandas_column, "polars": _polars_column, "pyarrow": _arrow_column}
