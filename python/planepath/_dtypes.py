"""The type of an array of answers, and the errors that name a place in one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from planepath._columns import INT64, library, within
from planepath._numbers import is_array, is_list
from planepath._numpy import Array, np

FAILURES = (ValueError, TypeError, OverflowError)

_WIDE = {"int128": (-(2**127), 2**127 - 1), "uint128": (0, 2**128 - 1)}
# What to ask for in place of a type that is too narrow, and the integers that it holds.
_ADVICE = {
    'dtype="int64"': INT64,
    'dtype="uint64"': (0, 2**64 - 1),
    "128 bits, as in dtype=polars.Int128": _WIDE["int128"],
    "128 bits, as in dtype=polars.UInt128": _WIDE["uint128"],
}


def located(error: Exception, position: int, shape: tuple[int, ...]) -> Exception:
    """An error as it is raised for the value at a flat position in an array."""
    index = tuple(int(part) for part in np.unravel_index(position, shape)) if shape else ()
    failure = type(error)(f"at index {index[0] if len(index) == 1 else index}: {error}")
    vars(failure).update(_reason=error, _position=position)
    return failure


def overflow(name: str, low: int, high: int) -> OverflowError:
    """The error for answers from low to high, which the type of that name does not hold."""
    ways = [way for way, (least, most) in _ADVICE.items() if least <= low and high <= most]
    advice = ", or ".join([*ways[:1], "dtype=object for any length"])
    return OverflowError(f"the answer does not fit {name}; ask for {advice}")


class Wanted:
    """An integer type of any library, or `object`."""

    def __init__(self, dtype: Any) -> None:
        self.asked, self.owner = dtype, _owner(dtype)
        if self.owner == "pandas" and isinstance(dtype, type):
            self.asked = dtype()
        self.name = _name(self.asked, self.owner)
        self.numpy: np.dtype[Any] = np.dtype(object if self.name in _WIDE else self.name)
        self.range = _WIDE.get(self.name)
        if self.numpy.kind != "O":
            self.range = int(np.iinfo(self.numpy).min), int(np.iinfo(self.numpy).max)

    def converted(self, column: Array) -> Array:
        """Answers in this type, which must hold them all."""
        if self.range is not None:
            if _kinds(column) - {int}:
                raise TypeError(
                    f"the answers are not integers, so their dtype cannot be {self.name}"
                )
            low, high = self.range
            if not within(column, low, high):
                ns = column.ravel().tolist()
                beyond = next(at for at, n in enumerate(ns) if not low <= n <= high)
                raise located(overflow(self.name, min(ns), max(ns)), beyond, column.shape)
        return column.astype(self.numpy, copy=False)


def _owner(dtype: Any) -> str | None:
    if isinstance(dtype, str):
        is_pandas = dtype.startswith(("Int", "UInt")) or dtype.endswith("[pyarrow]")
        return "pandas" if is_pandas else None
    return library(dtype if isinstance(dtype, type) else type(dtype))


def _name(dtype: Any, owner: str | None) -> str:
    """NumPy's name for a type, if it has one."""
    name = str(dtype).lower().removesuffix("[pyarrow]") if owner else np.dtype(dtype).name
    # NumPy takes any class that it does not know as `object`.
    if name == "object" and isinstance(dtype, type) and dtype not in (object, np.object_):
        name = dtype.__name__
    if name != "object" and not name.removeprefix("u").removeprefix("int").isdigit():
        raise TypeError(f"dtype must be an integer type or object, not {name}")
    return name


def _kinds(column: Array) -> set[type]:
    if column.dtype == object:
        return set(map(type, column.flat))
    return {int if column.dtype.kind in "iu" else column.dtype.type}


def may_grow(given: Sequence[Any]) -> bool:
    """Whether the arguments are Python's own integers, which never overflow, in a list or not."""
    return all(is_list(value) for value in given if is_array(value))


def typed(
    columns: Sequence[Array], wanted: Wanted | None, given: Sequence[Any], read: Sequence[Array]
) -> Sequence[Array]:
    """Answers in the type that is wanted, for the arguments `given`, which were `read` as arrays.

    By default objects get objects, and all else gets NumPy's own types. Only where int64 does not
    hold the answers to Python's integers do those widen to objects.
    """
    if wanted is None:
        kinds = set().union(*map(_kinds, columns))
        if any(array.dtype == object for array in read):
            wanted = _OBJECT
        elif kinds - {int}:
            return [column.astype("U8" if str in kinds else "f8") for column in columns]
        else:
            widens = may_grow(given) and not all(within(each, *INT64) for each in columns)
            wanted = _OBJECT if widens else _INT64
    return list(map(wanted.converted, columns))


_INT64, _OBJECT = Wanted(np.int64), Wanted(object)
