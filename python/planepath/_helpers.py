"""The functions that the compiled part calls. It calls no other Python code.

Those that need NumPy import it on first use, because it is optional and slow to load.
"""

from __future__ import annotations

import importlib
import os
import threading
from collections.abc import Callable
from itertools import islice
from types import ModuleType
from typing import Any

from planepath import _core, _numbers
from planepath._numbers import compiled_class, fraction, integer, pair, plain, show
from planepath._properties import Bounds, Properties

__all__ = ["fraction", "integer", "pair", "plain", "show"]

# A child that is forked during an import would wait for that import for ever.
_importing = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_importing.acquire,
        after_in_parent=_importing.release,
        after_in_child=_importing.release,
    )
    os.register_at_fork(after_in_child=_core.count_fork)


_loaded: list[ModuleType] = []


def with_numpy() -> ModuleType:
    """The part of the package that works on arrays."""
    if not _loaded:
        with _importing:
            _loaded.append(importlib.import_module("planepath._array_calls"))
    return _loaded[0]


def is_array(value: object) -> bool:
    """Whether a value is an array. If so, NumPy is now ready for the compiled part to read it."""
    return _numbers.is_array(value) and bool(with_numpy())


def _on_arrays(name: str) -> Callable[..., Any]:
    return lambda *arguments: getattr(with_numpy(), name)(*arguments)


advised, answer, located = map(_on_arrays, ("advised", "answer", "located"))
bounds = Bounds


def properties(fields: dict[str, Any]) -> Properties:
    return Properties(**fields)


def masked(
    path: Any,
    method: str,
    given: tuple[Any, ...],
    rest: tuple[Any, ...],
    dtype: Any,
    native: bool | None,
    probe: str,
) -> Any:
    """A call with off_path="mask". On single numbers it needs no NumPy."""
    if dtype is not None or any(map(_numbers.is_array, given)):
        return with_numpy().answer(path, method, given, rest, dtype, native, probe)
    has_answer = getattr(compiled_class(path), probe)(path, *given, *rest)
    return getattr(compiled_class(path), method)(path, *given, *rest) if has_answer else None


def pack(values: Any, signed: bool, dtype: Any, native: bool | None) -> Any:
    """An array says by its axes whether it is one tuple or many. Any other iterable says so by its
    first item."""
    if isinstance(values, _numbers.UNORDERED):
        raise TypeError(f"a {type(values).__name__} is no row of values; pass a tuple or a list")
    if _numbers.is_array(values) and not _numbers.is_list(values):
        return with_numpy().pack(values, signed, dtype, native)
    rest = iter(values.tolist() if isinstance(values, memoryview) else values)
    # One more than a tuple may have, so that an endless iterator is refused too.
    items = list(islice(rest, _core.MAX_SIZE + 1))
    if items and _numbers.is_array(items[0]):
        return with_numpy().pack(items + with_numpy().rows_of(rest), signed, dtype, native)
    if dtype is not None or any(map(_numbers.is_expression, items)):
        return with_numpy().pack(items, signed, dtype, native)
    integers = list(map(integer, items))
    bits = max(map(int.bit_length, integers), default=0) * len(integers)
    return _core.pack_integers(integers, signed, bits)


def unpack(n: Any, size: int, signed: bool, dtype: Any, native: bool | None) -> Any:
    if dtype is not None or _numbers.is_array(n):
        return with_numpy().unpack(n, size, signed, dtype, native)
    return _core.unpack(integer(n), size, signed=signed)
