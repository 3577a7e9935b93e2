"""Single numbers: reading other libraries' types, and making and showing Python's own."""

from __future__ import annotations

import math
import numbers
import operator
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, NoReturn, TypeVar

from planepath import _core

V = TypeVar("V")

# A numerator, a denominator, and whether the answer is to be a float.
Ratio = tuple[int, int, bool]

# A Decimal of a few characters can stand for more digits than memory holds. This is the greatest
# exponent that the decimal module's own arithmetic allows by default.
_GREATEST_EXPONENT = 999_999

# CPython refuses to print an int of many digits, and the limit can be set as low as 640 of them.
_PRINTED_BITS = 2000

# Their order is not the user's, or not one of values.
UNORDERED = (set, frozenset, Mapping)


class _PerType(dict[type, V]):
    """What a function found for each type, because looking costs more than a call does."""

    def __init__(self, find: Callable[[type], V]) -> None:
        self.find = find

    def __missing__(self, kind: type) -> V:
        return self.setdefault(kind, self.find(kind))


def _is_of(kind: type, module: str, name: str) -> bool:
    """Whether a type is one of a library's. If that has not been imported, none is."""
    return issubclass(kind, getattr(sys.modules.get(module), name, ()))


def _exports(kind: type) -> bool:
    names = ("__array__", "__arrow_c_array__", "__arrow_c_stream__")
    return any(hasattr(kind, name) for name in names) or _is_of(kind, "polars", "Expr")


def is_array_type(kind: type) -> bool:
    # The numbers of NumPy and gmpy2 can turn themselves into arrays too.
    if _is_of(kind, "numpy", "generic") or hasattr(kind, "denominator"):
        return False
    is_other = issubclass(kind, (str, bytes, bytearray, *UNORDERED))
    return _exports(kind) or (issubclass(kind, Iterable) and not is_other)


def is_array(value: object) -> bool:
    return _ARRAY_TYPES[type(value)]


def is_list(value: object) -> bool:
    """Whether a value is an array that can only be gone through."""
    return is_array(value) and not _exports(type(value))


def is_expression(value: object) -> bool:
    return _is_of(type(value), "polars", "Expr")


def compiled_class(owner: Any) -> Any:
    """The class whose methods a user's subclass cannot have changed."""
    kinds = (_core.Grid, _core.Sacks, _core.Quadratic)
    return next(kind for kind in kinds if isinstance(owner, kind))


def plain(value: object) -> int | float | Ratio:
    """The exact value of any number."""
    return _READERS[type(value)](value)


def _reader(kind: type) -> Callable[[Any], int | float | Ratio]:
    if issubclass(kind, Decimal):
        return _read_decimal
    if issubclass(kind, float) or _is_of(kind, "numpy", "floating"):
        return _read_float
    if is_array_type(kind) or _is_of(kind, "numpy", "timedelta64"):
        return _refuse
    # Sage's Rational has an __index__ too, which raises for a fraction.
    is_fraction = issubclass(kind, numbers.Rational) and not issubclass(kind, numbers.Integral)
    if hasattr(kind, "__index__") and not is_fraction:
        return _read_index
    return _read_ratio


_ARRAY_TYPES, _READERS = _PerType(is_array_type), _PerType(_reader)


def _refuse(value: object) -> NoReturn:
    raise TypeError(f"expected a real number, not {type(value).__name__}")


def _read_index(value: Any) -> int | float | Ratio:
    try:
        return operator.index(value)
    except (TypeError, ValueError):
        return _read_ratio(value)


def _read_ratio(value: Any) -> float | Ratio:
    if hasattr(value, "as_integer_ratio"):
        try:
            parts = value.as_integer_ratio()
        except (OverflowError, ValueError):
            if math.isfinite(value):
                raise
            return float(value)
    elif hasattr(value, "numerator") and hasattr(value, "denominator"):
        parts = [
            part() if callable(part) else part for part in (value.numerator, value.denominator)
        ]
    elif hasattr(value, "_mpf_"):
        return _read_binary(*value._mpf_[:3])
    else:
        return _refuse(value)
    try:
        return operator.index(parts[0]), operator.index(parts[1]), False
    except TypeError:
        return _refuse(value)


def _read_binary(is_negative: int, mantissa: Any, exponent: int) -> float | Ratio:
    """A float of SymPy or mpmath. One that is not finite has an exponent but no mantissa."""
    if not mantissa and exponent:
        return math.nan
    num = -int(mantissa) if is_negative else int(mantissa)
    if abs(exponent) > 4 * _GREATEST_EXPONENT + num.bit_length():
        raise ValueError(f"a float's exponent must be within {4 * _GREATEST_EXPONENT:,} of zero")
    return num << max(exponent, 0), 1 << max(-exponent, 0), False


def _read_float(value: Any) -> float | Ratio:
    """NumPy's longdouble may hold more than a float does."""
    near = float(value)
    if near == value or math.isnan(near):
        return near
    num, den = value.as_integer_ratio()
    return int(num), int(den), True


def _read_decimal(value: Decimal) -> float | Ratio:
    if not value.is_finite():
        return math.nan
    if not value:
        return 0, 1, False
    if abs(value.adjusted()) > _GREATEST_EXPONENT + len(str(value)):
        raise ValueError(f"a Decimal's exponent must be within {_GREATEST_EXPONENT:,} of zero")
    # A Decimal's own as_integer_ratio takes quadratic time.
    return *_core.parse_fraction(format(value, "f")), False


def integer(value: Any) -> int:
    """The value of any library's integer."""
    try:
        if not is_array(value):
            return operator.index(value)
    except (TypeError, ValueError):
        pass
    raise TypeError(f"expected an integer, not {type(value).__name__}")


def pair(point: Any) -> tuple[Any, Any]:
    """The two coordinates of a point."""
    is_ordered = hasattr(point, "__getitem__") and not isinstance(point, (str, bytes, dict))
    # A data frame goes through its columns, or their labels.
    if not is_ordered or hasattr(point, "columns"):
        raise TypeError(f"expected a pair (x, y), not {type(point).__name__}")
    coordinates = tuple(islice(point, 3))
    if len(coordinates) != 2:
        raise ValueError("expected a pair (x, y), of exactly two values")
    return coordinates


@numbers.Rational.register
class _Reduced:
    """A fraction in lowest terms. Fraction copies a Rational without taking a gcd."""

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator


def fraction(num: int, den: int) -> Fraction:
    """The Fraction of an answer, which is in lowest terms if its argument was.

    Python's gcd is quadratic, so only a short answer is reduced again.
    """
    reduced: Any = _Reduced(num, den)
    return Fraction(num, den) if den.bit_length() <= _PRINTED_BITS else Fraction(reduced)


def show(value: object) -> str:
    """repr, with long integers in hexadecimal, which has no limit on its digits."""
    if isinstance(value, Fraction):
        return f"Fraction({show(value.numerator)}, {show(value.denominator)})"
    if type(value) is tuple:
        return f"({', '.join(map(show, value))})"
    is_long = isinstance(value, int) and value.bit_length() > _PRINTED_BITS
    return f"{value:#x}" if is_long else repr(value)


def show_call(name: str, keywords: dict[str, Any], *leading: object) -> str:
    """The text of a call with keyword arguments, after any others."""
    named = (f"{key}={show(value)}" for key, value in keywords.items())
    return f"{name}({', '.join([*map(show, leading), *named])})"
