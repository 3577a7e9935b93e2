"""Everything that needs NumPy, so that one import brings it all."""

from planepath import _core
from planepath._arrays import advised, answer
from planepath._columns import rows_of
from planepath._dtypes import located
from planepath._grid import grid
from planepath._neighbours import neighbours
from planepath._numpy import np
from planepath._tuples import pack, unpack

__all__ = ["advised", "answer", "grid", "located", "neighbours", "pack", "rows_of", "unpack"]

_core.prepare(np.zeros(1, np.int64), np.empty)
