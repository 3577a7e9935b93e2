"""A column's own memory, through Arrow's C stream interface, which needs no pyarrow."""

from __future__ import annotations

import ctypes
from ctypes import CFUNCTYPE, POINTER, addressof, c_char_p, c_int, c_int64, c_void_p
from typing import Any

_pointer_in = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class _Stream(ctypes.Structure):
    """The start of an `ArrowArrayStream`. Its capsule releases it."""

    get_schema: int
    get_next: Any

    _fields_ = (("get_schema", c_void_p), ("get_next", CFUNCTYPE(c_int, c_void_p, c_void_p)))


class _Chunk(ctypes.Structure):
    """An `ArrowArray`."""

    length: int
    nulls: int
    offset: int
    n_buffers: int
    n_children: int
    buffers: Any
    children: int
    dictionary: int
    release: Any
    private_data: int

    _fields_ = (
        *((name, c_int64) for name in ("length", "nulls", "offset", "n_buffers", "n_children")),
        ("buffers", POINTER(c_void_p)),
        ("children", c_void_p),
        ("dictionary", c_void_p),
        ("release", CFUNCTYPE(None, c_void_p)),
        ("private_data", c_void_p),
    )

    def __del__(self) -> None:
        if self.release:
            self.release(addressof(self))

    def buffer(self, index: int, bits: int) -> memoryview:
        """A buffer with so many bits for each value. It keeps the chunk alive."""
        size = ((self.offset + self.length) * bits + 7) // 8
        memory: Any = (ctypes.c_ubyte * size).from_address(self.buffers[index])
        memory.owner = self
        return memoryview(memory).toreadonly()


def buffers(column: Any, width: int) -> tuple[memoryview, memoryview, int]:
    """The bitmap, the values and the offset of one chunk with nulls. A value has `width` bytes."""
    capsule, chunk = column.__arrow_c_stream__(), _Chunk()
    stream = _Stream.from_address(_pointer_in(capsule, b"arrow_array_stream"))
    if stream.get_next(addressof(stream), addressof(chunk)) or chunk.length != len(column):
        raise ValueError("the column did not give its values as one chunk")
    return chunk.buffer(0, 1), chunk.buffer(1, 8 * width), chunk.offset
