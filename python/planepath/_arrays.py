"""Calls on arrays.

The compiled methods read plain arrays in place: contiguous int64 or float64, of one shape. They
hand all others to `answer`, which makes plain arrays of them if no value would change, and
otherwise goes through them value by value.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from planepath import _core
from planepath._columns import EXACT_FLOATS, INT64, exact, integers, within
from planepath._dtypes import FAILURES, located, may_grow, overflow, typed
from planepath._expressions import lazily
from planepath._masks import around_masks, hidden_in, masked
from planepath._native import Presenter
from planepath._numbers import compiled_class, is_array, is_array_type, is_expression
from planepath._numpy import Array, np

_PAIRS = {"n_to_xy": ("x", "y"), "n_to_dxdy": ("dx", "dy")}
_OF_SHELLS = {"shell_first_n", "shell_last_n"}


class _Declined(Exception):
    """A method has handed back plain arrays with gaps, because its path's options are too long."""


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
    if isinstance(given[0], _core.Gaps):
        raise _Declined
    if native is not False and any(map(is_expression, given)):
        return _on_expressions(
            partial(answer, path, method, rest=rest, probe=probe), method, given, dtype
        )
    # Reading a list as an array would take longer than its roots do.
    is_list = method == "n_to_xy" and dtype is None and type(given[0]) is list
    if is_list and _starts_long(given[0]) and (points := _long_points(path, given[0])):
        return tuple(points)
    presenter = Presenter(given, dtype, native)
    read = integers if method in {"at", *_OF_SHELLS} else exact
    wanted, arrays = presenter.wanted, list(map(read, given))
    shape = np.broadcast_shapes(*(array.shape for array in arrays))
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
            if wanted is None and not may_grow(given):
                raise
        is_high = method == "xy_to_n" and wanted is not None and wanted.name == "uint64"
        return _to_high_n(path, plain, call) if is_high else None

    def unmasked(*arrays: Array) -> Sequence[Array]:
        columns = in_machine(arrays)
        if columns is not None and wanted is None:
            return columns
        if columns is None:
            ns, may_slice = arrays[0], method == "n_to_xy" and arrays[0].dtype == object
            points = _long_points(path, ns.ravel().tolist()) if may_slice else None
            columns = [column.reshape(ns.shape) for column in points or ()]
            columns = columns or one_by_one(partial(call, path), arrays, 1 + (method in _PAIRS))
            if method in ("xy_is_visited", "jumps_after", "_is_on_both"):
                return [columns[0].astype(bool)]
        return typed(columns, wanted, given, arrays)

    def with_gaps() -> Sequence[Array] | None:
        hidden = hidden_in(arrays, shape) if wanted is None and shape else None
        if hidden is None or not (plain := _plain(list(map(np.ma.getdata, arrays)), shape)):
            return None
        gaps = _core.Gaps(plain[0], hidden.ravel().view(np.uint8))
        with suppress(_Declined, OverflowError):
            return [masked(column, hidden) for column in call(path, gaps, *plain[1:])]
        return None

    columns = with_gaps() or around_masks(unmasked, arrays, shape)
    if not any(map(is_array, given)):
        columns = [column[()] for column in columns]
    columns = list(map(presenter.present, columns))
    return tuple(columns) if method in _PAIRS else columns[0]


def _on_expressions(call: Callable[..., Any], method: str, given: Sequence[Any], dtype: Any) -> Any:
    def part(at: int | None, given: Sequence[Any], dtype: Any) -> Any:
        found = call(tuple(given), dtype=dtype, native=True)
        return found if at is None else found[at]

    if method not in _PAIRS:
        return lazily(partial(part, None), given, dtype)
    names = enumerate(_PAIRS[method])
    return tuple(lazily(partial(part, at), given, dtype).alias(name) for at, name in names)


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
    except FAILURES as error:
        raise located(error, len(answers), shape) from None
    columns = ((row[at] for row in answers) for at in range(parts))
    return [np.fromiter(column, object, len(answers)).reshape(shape) for column in columns]


def advised(
    error: Exception, path: Any, method: str, given: tuple[Array, ...], rest: tuple[Any, ...]
) -> Exception:
    """An overflow in plain arrays, with a type that holds its answer and the extreme ones."""
    if isinstance(given[0], _core.Gaps):  # The call is made again, without its hidden values.
        return error
    position, ns = vars(error)["_position"], list[Any]()
    for at in {position, *(end for each in given for end in (each.argmin(), each.argmax()))}:
        with suppress(*FAILURES):
            values = (array.flat[at].item() for array in given)
            found = getattr(compiled_class(path), method)(path, *values, *rest)
            ns += found if method in _PAIRS else [found]
    if set(map(type, ns)) != {int}:
        return error
    return located(overflow("int64", min(ns), max(ns)), position, given[0].shape)
