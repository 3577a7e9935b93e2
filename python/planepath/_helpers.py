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
from planepath._numbers import fraction, integer, pair, plain, show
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


answer, empty, located = map(_on_arrays, ("answer", "empty", "located"))
bounds = Bounds


def properties(fields: dict[str, Any]) -> Properties:
    return Properties(**fields)


def pack(values: Any, signed: bool, dtype: Any) -> Any:
    if dtype is not None or len(getattr(values, "shape", ())) > 1:
        return with_numpy().pack(values, signed, dtype)
    # One more than a tuple may have, so that an endless iterator is refused too.
    items = list(islice(values, _core.MAX_SIZE + 1))
    if items and _numbers.is_array(items[0]):
        return with_numpy().pack(values if _numbers.is_array(values) else items, signed, dtype)
    integers = list(map(integer, items))
    bits = max(map(int.bit_length, integers), default=0) * len(integers)
    return _core.pack_integers(integers, signed, bits)


def unpack(n: Any, size: int, signed: bool, dtype: Any) -> Any:
    if dtype is not None or _numbers.is_array(n):
        return with_numpy().unpack(n, size, signed, dtype)
    return _core.unpack(integer(n), size, signed=signed)
