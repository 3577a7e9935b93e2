"""NumPy, for the modules that need it, or an error that says how to get it."""

try:
    import numpy as np
except ImportError:
    raise ImportError("arrays, lists and grid need NumPy: pip install numpy") from None

__all__ = ["np"]
