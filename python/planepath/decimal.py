"""Decimal text of integers of any length. CPython's limit on digits does not apply.

Long work releases the GIL, uses every core and stops on Ctrl-C.

>>> decimal.to_string(7**99999)[:10]
'9097108733'
"""

from typing import SupportsIndex

from planepath import _core

__all__ = ["parse", "to_string"]


def to_string(n: SupportsIndex) -> str:
    """The digits of any library's integer, after a minus if it is negative.

    >>> decimal.to_string(-120)
    '-120'
    """
    return _core.to_string(n)


def parse(text: str) -> int:
    """The integer that an optional sign and ASCII digits spell. White space may surround them.

    Raise ValueError for any other text.

    >>> decimal.parse("-120")
    -120
    """
    return _core.parse(text)
