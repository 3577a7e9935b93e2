"""Everything that needs NumPy, so that one import brings it all."""

from planepath import _core
from planepath._arrays import answer, located
from planepath._grid import grid
from planepath._neighbours import neighbours
from planepath._numpy import np
from planepath._tuples import pack, rows_of, unpack

__all__ = ["answer", "grid", "located", "neighbours", "pack", "rows_of", "unpack"]

_core.prepare(np.zeros(1, np.int64), np.empty)
