"""NumPy, for the modules that need it, or an error that says how to get it."""

import os
import sys
from typing import Any

try:
    import numpy as np
    import numpy.ma as _  # noqa: F401  NumPy would import this in the middle of a call.
except ImportError:
    raise ImportError("arrays, lists and grid need NumPy: pip install numpy") from None

__all__ = ["Array", "memory", "np"]

Array = np.ndarray[Any, Any]


def memory() -> int:
    """The machine's memory. A system may grant more, and then end the process that uses it."""
    try:
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError, OSError):
        return sys.maxsize
