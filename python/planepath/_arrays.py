"""Calls on arrays.

The compiled methods read plain arrays in place: contiguous int64 or float64, of one shape. They
hand all others to `answer`, which makes plain arrays of them if no value would change, and
otherwise goes through them value by value.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from planepath._base import GridPath, Path
from planepath._numbers import LISTS, is_array, is_array_type
from planepath._numpy import np

Array = np.ndarray[Any, Any]

_PAIRS = {"n_to_xy", "n_to_dxdy"}
_OF_SHELLS = {"shell_first_n", "shell_last_n"}
_FAILURES = (ValueError, TypeError, OverflowError)

# Floats of this size and less include every integer.
_EXACT_FLOATS = 2**53


def located(error: Exception, position: int, shape: tuple[int, ...]) -> Exception:
    """An error as it is raised for the value at a flat position in an array."""
    index = tuple(int(part) for part in np.unravel_index(position, shape))
    why = str(error)
    if isinstance(error, OverflowError):
        why = "the answer does not fit; for exact integers, pass an array of objects (dtype=object)"
    failure = type(error)(f"at index {index[0] if len(index) == 1 else index}: {why}")
    vars(failure).update(_reason=error, _position=position)
    return failure


def answer(path: Path, method: str, given: tuple[Any, ...], rest: tuple[Any, ...]) -> Any:
    """The answers of a method for arguments of which some are arrays."""
    arrays = [_as_array(value) for value in given]
    shape = np.broadcast_shapes(*(array.shape for array in arrays))
    if any(isinstance(array, np.ma.MaskedArray) for array in arrays):
        return _around_masks(lambda *shown: getattr(path, method)(*shown, *rest), arrays, shape)

    # Python's own integers never overflow, in a list or out of one.
    grows = all(isinstance(value, LISTS) for value in given if is_array(value))
    plain = _plain(arrays, shape)
    # The method has declined the very arrays that it was given.
    if plain is not None and any(new is not old for new, old in zip(plain, given, strict=True)):
        try:
            return getattr(path, method)(*plain, *rest)
        except OverflowError:
            if not grows:
                raise
    elif _is_high_n(path, method, arrays):
        lowered = type(path)(**path.options | {"n_start": path.options["n_start"] - 2**63})
        return getattr(lowered, method)(np.asarray(arrays[0] - 2**63).view(np.int64), *rest)

    columns = _one_by_one(path, method, arrays, rest, shape)
    if not grows and all(array.dtype != object for array in arrays):
        columns = [_narrowed(column) for column in columns]
    return tuple(columns) if method in _PAIRS else columns[0]


def _as_array(value: Any) -> Array:
    if isinstance(value, np.ma.MaskedArray):
        array: Array = value
    elif isinstance(value, LISTS):
        array = _from_list(value)
    elif is_array(value):
        array = np.asarray(value)
    else:
        # Outside a list, NumPy would take one of Sage's rationals for a float.
        array = _from_list([value]).reshape(())
    if array.dtype.kind not in "iufO":
        raise TypeError(f"expected an array of integers, floats or objects, not of {array.dtype}")
    return array


def _from_list(values: Any) -> Array:
    """An array of the very values in a list. Left to itself, NumPy would round long integers."""
    if _holds_masks(values):
        raise TypeError("a list drops the masks of its arrays; join them with numpy.ma.stack")
    objects = np.array(values, dtype=object)
    kinds = set(map(type, objects.flat))
    floats = {kind for kind in kinds if issubclass(kind, (float, np.float32, np.float16))}
    if not all(issubclass(kind, (int, np.integer)) for kind in kinds - floats):
        return objects
    integers = [int(value) for value in objects.flat if type(value) not in floats]
    limit = _EXACT_FLOATS if floats else 2**63
    if integers and not (-limit <= min(integers) and max(integers) < limit):
        return objects
    return objects.astype(np.float64 if floats else np.int64)


def _holds_masks(values: Any) -> bool:
    if isinstance(values, LISTS) and any(map(is_array_type, set(map(type, values)))):
        return any(map(_holds_masks, values))
    return isinstance(values, np.ma.MaskedArray)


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
    if array.size == 0 or np.can_cast(array.dtype, np.int32 if in_float else np.int64):
        return True
    limit = _EXACT_FLOATS if in_float else 2**63
    return -limit <= int(array.min()) and int(array.max()) < limit


def _is_high_n(path: Path, method: str, arrays: Sequence[Array]) -> bool:
    """Whether the argument is N as uint64. The path that starts 2^63 lower takes those as int64."""
    takes_n = isinstance(path, GridPath) and len(arrays) == 1 and method not in _OF_SHELLS
    return takes_n and arrays[0].dtype.kind == "u" and arrays[0].ndim > 0


def _one_by_one(
    path: Path, method: str, arrays: Sequence[Array], rest: tuple[Any, ...], shape: tuple[int, ...]
) -> list[Array]:
    """Arrays of objects: one for each part of the method's answer."""
    call = getattr(path, method)
    inputs = [np.broadcast_to(array, shape).ravel().tolist() for array in arrays]
    if any(is_array_type(kind) for values in inputs for kind in set(map(type, values))):
        raise TypeError("an array's values must be numbers; are its rows of unequal lengths?")
    answers: list[Any] = []
    try:
        for values in zip(*inputs, strict=True):
            answers.append(call(*values, *rest))
    except _FAILURES as error:
        raise located(error, len(answers), shape) from None
    parts = [[pair[at] for pair in answers] for at in (0, 1)] if method in _PAIRS else [answers]
    dtype = bool if method == "xy_is_visited" else object
    return [np.fromiter(part, dtype, len(part)).reshape(shape) for part in parts]


def _narrowed(column: Array) -> Array:
    """An array of objects in the type that a plain array would have been answered in."""
    if column.dtype != object:
        return column
    kind = type(column.flat[0]) if column.size else int
    if kind is int:
        beyond = np.flatnonzero((column < -(2**63)) | (column >= 2**63))
        if beyond.size:
            raise located(OverflowError(), int(beyond[0]), column.shape)
    return column.astype({int: "i8", str: "U8"}.get(kind, "f8"))


def _around_masks(call: Callable[..., Any], arrays: Sequence[Array], shape: tuple[int, ...]) -> Any:
    """Masked answers. The values under a mask are never read."""
    hidden = np.zeros(shape, bool)
    for array in arrays:
        hidden |= np.ma.getmaskarray(array)
    try:
        shown = call(*(np.broadcast_to(np.ma.getdata(array), shape)[~hidden] for array in arrays))
    except _FAILURES as error:
        if "_position" not in (place := vars(error)):
            raise
        position = int(np.flatnonzero(~hidden)[place["_position"]])
        raise located(place["_reason"], position, shape) from None

    def masked(values: Array) -> Array:
        data = np.zeros(shape, values.dtype)
        data[~hidden] = values
        return np.ma.MaskedArray(data, hidden.copy())

    return tuple(map(masked, shown)) if isinstance(shown, tuple) else masked(shown)
