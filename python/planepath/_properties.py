"""What `properties()` answers with."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from planepath._numbers import show_call


class Bounds(NamedTuple):
    """The greatest lower and the least upper bound of a quantity, or None where it has none.

    >>> Corner().properties().x
    Bounds(min=0, max=None)
    """

    min: float | None
    max: float | None

    def __repr__(self) -> str:
        return show_call("Bounds", self._asdict())


@dataclass(frozen=True, kw_only=True)
class Properties:
    """What holds along a whole path. On a grid path the bounds and directions are integers.

    `jump_at_fraction` is the fractional part of N at which the position can jump, if it does.
    `x_negative_at_n` is the first N with x below zero. `sum` is x + y, `diff` is x - y, and `dx` is
    the change in x from N to N + 1. A direction is a step (dx, dy), and directions are ordered
    anticlockwise from east.

    >>> SquareSpiral().properties().x_negative_at_n
    5
    """

    jump_at_fraction: float | None
    x_negative_at_n: int | None
    y_negative_at_n: int | None
    x: Bounds
    y: Bounds
    sum: Bounds
    abs_sum: Bounds
    diff: Bounds
    abs_diff: Bounds
    rsquared: Bounds
    dx: Bounds
    dy: Bounds
    abs_dx: Bounds
    abs_dy: Bounds
    dsum: Bounds
    ddiff: Bounds
    direction_min: tuple[float, float]
    direction_max: tuple[float, float]
    turns_left: bool
    turns_right: bool
    turns_straight: bool
    turns_back: bool

    def __repr__(self) -> str:
        return show_call("Properties", vars(self))
