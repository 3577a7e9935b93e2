"""An array of the very values in a list, a column or a table, with its nulls masked.

Left to themselves, NumPy and the data frame libraries send long integers through float64 when they
meet a null, a float or an integer of the other sign. None of those libraries is imported here: an
object of theirs shows that it already is.
"""

from __future__ import annotations

import importlib.util
import sys
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any

from planepath._arrow_stream import buffers
from planepath._numbers import is_array, is_array_type, is_expression, is_list
from planepath._numpy import Array, memory, np

# Floats of this size and less include every integer.
EXACT_FLOATS = 2**53
INT64 = (-(2**63), 2**63 - 1)


def exact(value: Any) -> Array:
    """Any argument as an array of integers, floats or objects."""
    if isinstance(value, np.ndarray):
        array = value if isinstance(value, np.ma.MaskedArray) else np.asarray(value)
    elif isinstance(value, range):
        array = _from_range(value)
    elif is_list(value):
        is_flat = isinstance(value, (list, tuple, memoryview))
        array = _from_list(value if is_flat else rows_of(value))
    elif not is_array(value):
        # Outside a list, NumPy would take one of Sage's rationals for a float.
        array = _from_list([value]).reshape(())
    elif is_expression(value):
        raise TypeError("an expression has no values yet, so it can be part of no array")
    elif is_column(value):
        array = _unrounded(_READERS[library(type(value))](value))
    else:
        array = _from_other(value)
    if array.dtype.kind not in "iufO":
        raise TypeError(f"expected an array of integers, floats or objects, not of {array.dtype}")
    return array


def library(kind: type) -> str | None:
    """Which of pandas, polars and pyarrow a class is from, if any."""
    owners = (base.__module__.partition(".")[0] for base in kind.__mro__)
    return next((name for name in owners if name in _READERS), None)


def is_column(value: Any) -> bool:
    """Whether a value is a column or a table of one of those libraries."""
    return library(type(value)) is not None and is_array(value)


def integers(value: Any) -> Array:
    """The same for a call that takes no fractions. A blank cell makes floats of a whole column."""
    array = exact(value)
    if array.dtype.kind in "iu" or not is_column(value):
        return array
    data = np.ma.filled(array, 0)
    if data.dtype == object:
        whole = (int(n) if isinstance(n, float) and n.is_integer() else n for n in data.flat)
        data = np.fromiter(whole, object, data.size).reshape(data.shape)
    elif (is_whole := np.isfinite(data) & (data == np.floor(data))).all():
        data = data.astype(np.int64)
    else:
        raise TypeError(f"expected a column of integers, but it holds {data[~is_whole][0]}")
    return _masked(data, np.ma.getmask(array))


def rows_of(items: Iterable[Any]) -> list[Any]:
    """All the items of an iterator, unless it has no end."""
    most = memory() // 200
    rows = list(islice(items, most))
    if len(rows) == most:
        raise MemoryError("the iterator has too many rows to hold in memory")
    return rows


def _unrounded(column: Array) -> Array:
    """Refuses floats that may once have been other integers."""
    floats = np.ma.getdata(column)
    if floats.dtype == object:
        for kind in (float, np.float32):
            _unrounded(np.array([n for n in np.ma.compressed(column) if isinstance(n, kind)], kind))
    elif floats.dtype.kind == "f":
        bits, sizes = np.finfo(floats.dtype).nmant + 1, abs(floats)
        if ((sizes >= 2.0**bits) & (sizes < np.inf) & ~np.ma.getmask(column)).any():
            raise ValueError(
                f"a column of {floats.dtype} reaches 2^{bits}, so its integers may have been "
                'rounded; keep them as integers from the start, as pandas does with dtype="Int64" '
                'in read_csv and with astype("Int64") before a merge'
            )
    return column


def within(array: Array, low: int, high: int) -> bool:
    """Whether every integer of an array is from low to high."""
    if (
        array.dtype != object
        and low <= np.iinfo(array.dtype).min <= np.iinfo(array.dtype).max <= high
    ):
        return True
    return array.size == 0 or (low <= int(array.min()) and int(array.max()) <= high)


def _from_range(values: range) -> Array:
    count = (values[-1] - values[0]) // values.step + 1 if values else 0
    is_short = max(abs(values.start), abs(values.stop), abs(values.step)) < 2**62
    if count * (24 if is_short else 200) > memory():
        raise MemoryError("the range is too long to hold in memory; points_from is lazy")
    if not is_short:
        return _from_list(values)
    return np.arange(count, dtype=np.int64) * values.step + values.start


def _from_list(values: Any) -> Array:
    objects = np.array(_opened(values), dtype=object)
    kinds = set(map(type, objects.flat))
    floats = {kind for kind in kinds if issubclass(kind, (float, np.float32, np.float16))}
    if np.timedelta64 in kinds or not all(
        issubclass(kind, (int, np.integer)) for kind in kinds - floats
    ):
        return objects
    integers = [int(value) for value in objects.flat if type(value) not in floats]
    limit = EXACT_FLOATS if floats else 2**63
    if integers and not (-limit <= min(integers) and max(integers) < limit):
        return objects
    return objects.astype(np.float64 if floats else np.int64)


def _opened(values: Any) -> Any:
    """A list with each array inside it read exactly."""
    if not isinstance(values, (list, tuple)) or not any(map(is_array_type, set(map(type, values)))):
        return values
    is_foreign = (is_array(item) and not isinstance(item, (list, tuple)) for item in values)
    items = [
        exact(item) if foreign else _opened(item)
        for item, foreign in zip(values, is_foreign, strict=True)
    ]
    if any(isinstance(item, np.ma.MaskedArray) for item in items):
        raise TypeError("a list drops the masks of its arrays; join them with numpy.ma.stack")
    return items


def _masked(data: Array, nulls: Any) -> Array:
    return np.ma.MaskedArray(data, np.asarray(nulls)) if np.any(nulls) else data


def _from_objects(values: list[Any]) -> Array:
    """Python's own values, with None for a null. Decimals with no point are 128-bit integers."""
    objects = np.array(_opened(values), dtype=object)
    nulls = np.array([value is None for value in objects.flat], bool).reshape(objects.shape)
    objects[nulls] = 0
    if any(isinstance(value, bool) for value in objects.flat):
        raise TypeError("expected an array of integers, floats or objects, not of bool")
    if all(
        isinstance(value, Decimal) and value.as_tuple().exponent == 0 for value in objects[~nulls]
    ):
        objects.flat[:] = [int(value) for value in objects.flat]
    are_floats = not nulls.all() and all(isinstance(value, float) for value in objects[~nulls])
    return _masked(objects.astype(np.float64) if are_floats else objects, nulls)


def _side_by_side(columns: Sequence[Any], rows: int) -> Array:
    """A table, in the first type that holds all its columns."""
    arrays = [exact(column) for column in columns]
    if not arrays:
        return np.zeros((rows, 0), np.int64)
    data = [np.ma.filled(array, 0) for array in arrays]
    dtype = np.result_type(*(column.dtype for column in data))
    integers = [column for column in data if column.dtype.kind in "iu"]
    if dtype.kind == "f" and integers:
        ranges: list[tuple[Any, int, int]] = [(np.int64, *INT64), (np.uint64, 0, 2**64 - 1)]
        if len(integers) < len(data):
            ranges = [(np.promote_types(dtype, np.float64), 1 - EXACT_FLOATS, EXACT_FLOATS - 1)]
        holding = (kind for kind, *ends in ranges if all(within(each, *ends) for each in integers))
        dtype = next(holding, np.dtype(object))
    table = np.stack([column.astype(dtype, copy=False) for column in data], -1)
    if not any(isinstance(array, np.ma.MaskedArray) for array in arrays):
        return table
    return np.ma.MaskedArray(table, np.stack(list(map(np.ma.getmaskarray, arrays)), -1))


def _from_codes(codes: Any, categories: Any) -> Array:
    codes, values = np.asarray(codes), exact(categories)
    return _masked(values[codes] if values.size else codes, codes < 0)


def _from_pandas(value: Any) -> Array:
    array = _in_pandas(value)
    if array.dtype.kind != "f":
        return array
    data = np.ma.getdata(array)
    return _masked(data, np.isnan(data) | np.ma.getmask(array))


def _in_pandas(value: Any) -> Array:
    if value.ndim == 2:
        return _side_by_side([column for _, column in value.items()], len(value))
    if hasattr(type(value), "levels"):
        levels = map(_from_codes, value.codes, value.levels)
        return _side_by_side(list(levels), len(value))
    column, dtype = getattr(value, "array", value), value.dtype
    if hasattr(dtype, "pyarrow_dtype"):
        return _from_arrow(column.__arrow_array__())
    if hasattr(dtype, "categories"):
        return _from_codes(column.codes, dtype.categories)
    if isinstance(dtype, np.dtype) and dtype.kind != "O":
        return np.asarray(value)
    nulls = np.asarray(column.isna())
    if isinstance(dtype, np.dtype) and not nulls.all() and is_array(column[nulls.argmin()]):
        return _from_rows([None if null else row for row, null in zip(column, nulls, strict=True)])
    if hasattr(dtype, "numpy_dtype") and hasattr(column, "_mask"):
        # to_numpy would take longer to fill the nulls than the answers take.
        return _masked(column._data, nulls)
    shown = (
        np.fromiter(column[~nulls], object)
        if isinstance(dtype, np.dtype)
        else exact(list(column[~nulls]))
    )
    data = np.zeros(len(column), shown.dtype)
    data[~nulls] = shown
    return _masked(data, nulls)


def _from_polars(value: Any) -> Array:
    if hasattr(value, "get_columns"):
        return _side_by_side(value.get_columns(), value.height)
    if hasattr(value.dtype, "fields"):
        return _from_polars(value.struct.unnest())
    if value.dtype.is_nested():
        exact(value.explode())  # Only here do its floats show their width.
        return _from_rows(value.to_list())
    if not (value.dtype.is_integer() or value.dtype.is_float()) or "128" in str(value.dtype):
        return _from_objects(value.to_list())
    if not value.null_count():
        return np.asarray(value.to_numpy())
    dtype = value[:0].to_numpy().dtype
    return _from_buffers(*buffers(value.rechunk(), dtype.itemsize), len(value), dtype)


def _from_arrow(value: Any) -> Array:
    types = sys.modules["pyarrow"].types
    if hasattr(value, "read_all"):
        value = value.read_all()
    if hasattr(value, "columns"):
        return _side_by_side(value.columns, value.num_rows)
    kind = value.type
    if types.is_struct(kind):
        return _side_by_side(value.flatten(), len(value))
    if types.is_dictionary(kind):
        return _from_arrow(value.cast(kind.value_type))
    if hasattr(kind, "value_field"):
        for chunk in getattr(value, "chunks", [value]):
            exact(chunk.flatten())  # Only here do its floats show their width.
        return _from_rows(value.to_pylist())
    if not (types.is_integer(kind) or types.is_float32(kind) or types.is_float64(kind)):
        return _from_objects(value.to_pylist())
    if not value.null_count:
        return np.asarray(value)
    column = value.combine_chunks() if hasattr(value, "chunks") else value
    valid, data = column.buffers()
    return _from_buffers(valid, data, column.offset, len(column), np.asarray(column[:0]).dtype)


def _from_buffers(valid: Any, data: Any, offset: int, count: int, dtype: np.dtype[Any]) -> Array:
    """A column in Arrow's layout. Its library's own calls take longer than the answers do."""
    nulls = np.unpackbits(~np.frombuffer(valid, np.uint8), count=offset + count, bitorder="little")
    return _masked(np.frombuffer(data, dtype, offset + count)[offset:], nulls[offset:].view(bool))


def _from_rows(rows: list[Any]) -> Array:
    """A column of lists, in which a null stands for a row of nulls."""
    first = next((row for row in rows if row is not None), [0])
    null = np.full(np.shape(np.array(_opened(first), dtype=object)), None).tolist()
    array = _from_objects([null if row is None else row for row in rows or [first]])[: len(rows)]
    if array.dtype != object or not array.size:
        return array
    return _masked(_from_list(np.ma.getdata(array).tolist()), np.ma.getmaskarray(array))


def _from_other(value: Any) -> Array:
    is_stream = hasattr(value, "__arrow_c_stream__")
    if (is_stream or hasattr(value, "__arrow_c_array__")) and importlib.util.find_spec("pyarrow"):
        arrow = importlib.import_module("pyarrow")
        return exact(arrow.chunked_array(value) if is_stream else arrow.array(value))
    if not hasattr(value, "__array__"):
        raise TypeError(f"reading {type(value).__name__} needs pyarrow: pip install pyarrow")
    array = np.asanyarray(value)
    holds_floats = "float" in str(getattr(value, "dtype", "")).lower()
    if (
        array.dtype.kind == "f"
        and not holds_floats
        and not (abs(array) < 2.0 ** (np.finfo(array.dtype).nmant + 1)).all()
    ):
        raise TypeError(
            f"{type(value).__name__} turns itself into floats, which may have rounded its values; "
            "pass an array of integers or objects, or of floats if that is what they are"
        )
    return exact(array)


_READERS: dict[str | None, Callable[[Any], Array]] = {
    "pandas": _from_pandas,
    "polars": _from_polars,
    "pyarrow": _from_arrow,
}
