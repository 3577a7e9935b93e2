"""Calls on arrays.

The compiled methods read plain arrays in place: contiguous int64 or float64, of one shape. They
hand all others to `answer`, which makes plain arrays of them if no value would change, and
otherwise goes through them value by value.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from planepath import _core
from planepath._columns import EXACT_FLOATS, exact, within
from planepath._helpers import compiled_class
from planepath._native import Presenter
from planepath._numbers import LISTS, is_array, is_array_type
from planepath._numpy import Array, np

_PAIRS = {"n_to_xy", "n_to_dxdy"}
_OF_SHELLS = {"shell_first_n", "shell_last_n"}
_FAILURES = (ValueError, TypeError, OverflowError)
INT64 = (-(2**63), 2**63 - 1)


def located(error: Exception, position: int, shape: tuple[int, ...]) -> Exception:
    """An error as it is raised for the value at a flat position in an array."""
    index = tuple(int(part) for part in np.unravel_index(position, shape)) if shape else ()
    why = str(error)
    if isinstance(error, OverflowError):
        why = (
            "the answer does not fit; for exact integers, pass dtype=object or an array of objects"
        )
    failure = type(error)(f"at index {index[0] if len(index) == 1 else index}: {why}")
    vars(failure).update(_reason=error, _position=position)
    return failure


def answer(
    path: Any,
    method: str,
    given: tuple[Any, ...],
    rest: tuple[Any, ...],
    dtype: Any,
    native: bool | None,
    probe: str | None = None,
) -> Any:
    """The answers of a method for arguments of which some are arrays.

    If there is a `probe`, they are masked where that method is false.
    """
    # Reading a list as an array would take longer than its roots do.
    is_list = method == "n_to_xy" and dtype is None and type(given[0]) is list
    if is_list and _starts_long(given[0]) and (points := _long_points(path, given[0])):
        return tuple(points)
    presenter = Presenter(given, dtype, native)
    wanted, arrays = presenter.dtype, [exact(value) for value in given]
    shape = np.broadcast_shapes(*(array.shape for array in arrays))
    # Python's own integers never overflow, in a list or out of one.
    grows = all(isinstance(value, LISTS) for value in given if is_array(value))
    compiled = getattr(compiled_class(path), method)
    if probe is not None:
        probed = answer(
            path, probe, tuple(np.ma.asarray(each) for each in arrays), rest, None, False
        )
        first = np.broadcast_to(np.ma.getdata(arrays[0]), shape)
        arrays[0] = np.ma.MaskedArray(first, np.logical_not(np.ma.filled(probed, False)))

    def call(path: Any, *values: Any) -> tuple[Any, ...]:
        found = compiled(path, *values, *rest)
        return found if method in _PAIRS else (found,)

    def in_machine(arrays: Sequence[Array]) -> Sequence[Array] | None:
        plain = _plain(arrays, np.broadcast_shapes(*(array.shape for array in arrays)))
        if plain is None:
            return _from_high_n(path, method, arrays, call)
        # The method has declined the very arrays that it was given.
        if wanted is None and all(new is old for new, old in zip(plain, given, strict=True)):
            return None
        try:
            return call(path, *plain)
        except OverflowError:
            if wanted is None and not grows:
                raise
        return _to_high_n(path, plain, call) if method == "xy_to_n" and wanted == "u8" else None

    def unmasked(*arrays: Array) -> Sequence[Array]:
        columns = in_machine(arrays)
        if columns is None:
            ns, may_slice = arrays[0], method == "n_to_xy" and arrays[0].dtype == object
            points = _long_points(path, ns.ravel().tolist()) if may_slice else None
            columns = [column.reshape(ns.shape) for column in points or ()]
            columns = columns or one_by_one(partial(call, path), arrays, 1 + (method in _PAIRS))
            if method in ("xy_is_visited", "jumps_after", "_is_on_both"):
                return [columns[0].astype(bool)]
            if wanted is None and not grows and all(array.dtype != object for array in arrays):
                return list(map(_narrowed, columns))
        return columns if wanted is None else [converted(column, wanted) for column in columns]

    columns = around_masks(unmasked, arrays, shape)
    if not any(map(is_array, given)):
        columns = [column[()] for column in columns]
    columns = presenter.present(columns)
    return tuple(columns) if method in _PAIRS else columns[0]


def _plain(arrays: Sequence[Array], shape: tuple[int, ...]) -> list[Array] | None:
    """Plain arrays with the same values, if there are any."""
    is_float = any(array.dtype.kind == "f" for array in arrays)
    if not all(_fits(array, is_float) for array in arrays):
        return None
    dtype = np.float64 if is_float else np.int64
    whole = (array if array.shape == shape else np.broadcast_to(array, shape) for array in arrays)
    return [np.require(array, dtype, ["C_CONTIGUOUS", "ALIGNED"]) for array in whole]


def _fits(array: Array, in_float: bool) -> bool:
    if array.dtype == object:
        return False
    if array.dtype.kind == "f":
        with np.errstate(over="ignore", under="ignore"):
            return array.itemsize <= 8 or bool((array.astype(np.float64) == array).all())
    return within(array, -EXACT_FLOATS, EXACT_FLOATS - 1) if in_float else within(array, *INT64)


def _other_integer() -> type:
    """gmpy2's integer, if that is in use."""
    return getattr(sys.modules.get("gmpy2"), "mpz", int)


def _starts_long(values: list[Any]) -> bool:
    """Whether the first value is enough to make a list an array of objects."""
    return bool(values) and type(values[0]) in (int, _other_integer()) and values[0] > INT64[1]


def _long_points(path: Any, values: list[Any]) -> list[Array] | None:
    """The points of some objects, by the slice call, if they are all integers."""
    xs, ys = np.empty(len(values), object), np.empty(len(values), object)
    is_grid = isinstance(path, _core.Grid)
    return [xs, ys] if is_grid and path._fill_points(values, _other_integer(), xs, ys) else None


def _from_high_n(
    path: Any, method: str, arrays: Sequence[Array], call: Callable[..., Sequence[Array]]
) -> Sequence[Array] | None:
    """The answers for N as uint64, from the path whose N are moved into int64."""
    ns = arrays[0]
    takes_n = isinstance(path, _core.Grid) and len(arrays) == 1 and method not in _OF_SHELLS
    if takes_n and ns.dtype.kind == "u" and ns.ndim > 0 and (rebased := path._rebased()):
        lowered, shift = rebased
        if within(ns, shift + INT64[0], shift + INT64[1]):
            return call(lowered, np.ascontiguousarray(ns - np.uint64(shift % 2**64)).view(np.int64))
    return None


def _to_high_n(path: Any, points: Sequence[Array], call: Callable[..., Any]) -> Any:
    """The N of some points as uint64, from the same path."""
    if isinstance(path, _core.Grid) and points[0].ndim > 0 and (rebased := path._rebased()):
        lowered, shift = rebased
        try:
            [ns] = call(lowered, *points)
        except OverflowError:
            return None
        if within(ns, -shift, 2**64 - 1 - shift):
            return [ns.view(np.uint64) + np.uint64(shift % 2**64)]
    return None


def one_by_one(call: Callable[..., Any], arrays: Sequence[Array], parts: int) -> list[Array]:
    """Arrays of objects: one for each part of the answers."""
    shape = np.broadcast_shapes(*(array.shape for array in arrays))
    inputs = [np.broadcast_to(array, shape).ravel().tolist() for array in arrays]
    if any(is_array_type(kind) for values in inputs for kind in set(map(type, values))):
        raise TypeError("an array's values must be numbers; are its rows of unequal lengths?")
    answers: list[Any] = []
    try:
        for values in zip(*inputs, strict=True):
            answers.append(call(*values))
    except _FAILURES as error:
        raise located(error, len(answers), shape) from None
    columns = ((row[at] for row in answers) for at in range(parts))
    return [np.fromiter(column, object, len(answers)).reshape(shape) for column in columns]


def converted(column: Array, dtype: np.dtype[Any]) -> Array:
    """Integers in another type, which must hold them all."""
    if dtype.kind != "O":
        kinds = set(map(type, column.flat)) if column.dtype == object else {int}
        if column.dtype.kind == "f" or kinds - {int}:
            raise TypeError(f"the answers are not integers, so their dtype cannot be {dtype}")
        low, high = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
        if not within(column, low, high):
            beyond = (at for at, n in enumerate(column.ravel().tolist()) if not low <= n <= high)
            raise located(OverflowError(), next(beyond), column.shape)
    return column.astype(dtype, copy=False)


def _narrowed(column: Array) -> Array:
    """An array of objects in the type that a plain array would have been answered in."""
    kind = type(column.flat[0]) if column.size else int
    if kind is int:
        return converted(column, np.dtype(np.int64))
    return column.astype("U8" if kind is str else "f8")


def around_masks(
    call: Callable[..., Sequence[Array]], arrays: Sequence[Array], shape: tuple[int, ...]
) -> Sequence[Array]:
    """Answers that are masked where any argument is. The values under a mask are never read.

    The first values that show stand in for them, which is faster than leaving them out.
    """
    if not any(isinstance(array, np.ma.MaskedArray) for array in arrays):
        return call(*arrays)
    hidden = np.zeros(shape, bool)
    for array in arrays:
        hidden |= np.ma.getmask(array)
    shown, data = ~hidden, [np.broadcast_to(np.ma.getdata(array), shape) for array in arrays]
    if not shown.any():
        kinds = (column.dtype for column in call(*(values[shown] for values in data)))
        return [np.ma.MaskedArray(np.zeros(shape, kind), hidden.copy()) for kind in kinds]
    first, gaps = int(shown.argmax()), np.flatnonzero(hidden)
    filled = [np.array(values, order="C") for values in data]
    for values in filled:
        values.reshape(-1)[gaps] = values.reshape(-1)[first : first + 1]
    try:
        columns = [np.require(column, requirements="C") for column in call(*filled)]
    except _FAILURES as error:
        if vars(error).get("_position", first) >= first:
            raise
        raise located(vars(error)["_reason"], first, shape) from None
    for column in columns:
        column.reshape(-1)[gaps] = np.zeros((), column.dtype)
    return [np.ma.MaskedArray(column, hidden.copy()) for column in columns]
