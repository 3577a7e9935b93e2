"""Pictures of a path."""

from __future__ import annotations

import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import Any

from planepath import _core
from planepath._formulas import each, natural
from planepath._numbers import integer, pair

# A notebook gets a PNG of a window with a longer side than this.
_MOST_SVG_SIDE = 110


def _marks(mark: Any) -> tuple[list[str], list[tuple[str, list[int]]]]:
    """The named sets, and the user's own with their names."""
    items = [mark] if isinstance(mark, (str, Mapping)) else list(each(mark))
    if items and not any(isinstance(item, Iterable) for item in items):
        items = [items]
    sets: list[tuple[Any, Any]] = []
    for item in (item for item in items if not isinstance(item, str)):
        sets += item.items() if isinstance(item, Mapping) else [(f"set {len(sets) + 1}", item)]
    names = [item for item in items if isinstance(item, str)]
    return names, [(str(name), list(map(integer, each(ns)))) for name, ns in sets]


class Picture:
    """What `plot` gives. It shows itself in Jupyter, and is drawn when a form is asked for.

    >>> print(Corner().plot((0, 0), (2, 1), mark="primes"))
    y
    1 | [2] [3]  8
    0 |  1   4   9
      +------------
         0   1   2  x
    """

    def __init__(self, path: object, corners: tuple[Any, Any], **given: Any) -> None:
        window = [value for corner in corners if corner is not None for value in pair(corner)]
        around, radius, size = given["around"], given["radius"], given["size"]
        if len(window) == 2 or (window and around is not None):
            raise TypeError("give two corners, or around=N, or neither")
        if radius is not None and around is None:
            raise TypeError("radius needs around=N")
        if given["cells"] not in ("square", "hex"):
            raise ValueError("cells must be one of square, hex")
        marks, sets = _marks(given["mark"])
        self._path = path
        self._options = {
            "grid": path if isinstance(path, _core.Grid) else None,
            "window": window if around is None else [around],
            "radius": None if radius is None else natural("radius", radius),
            "marks": marks,
            "sets": sets,
            "style": given["style"],
            "size": None if size is None else min(natural("size", size), 2**31),
            "has_hexagons": given["cells"] == "hex",
        }
        _core.draw(self._options, None)
        cells = list(map(_core.nearest, window))
        sides = [abs(a - b) for a, b in zip(cells[:2], cells[2:], strict=True)]
        self._is_small = max([*sides, 2 * integer(radius or 0)]) < _MOST_SVG_SIDE

    def text(self) -> str:
        """The numbered grid, with each marked N in brackets.

        >>> "[5]" in Corner().plot(mark="primes").text()
        True
        """
        return _core.draw(self._options, "txt").decode()

    def svg(self) -> str:
        """The text of an SVG file.

        >>> Corner().plot().svg()[:4]
        '<svg'
        """
        return _core.draw(self._options, "svg").decode()

    def png(self) -> bytes:
        """The bytes of a PNG file.

        >>> Corner().plot().png()[1:4]
        b'PNG'
        """
        return _core.draw(self._options, "png")

    def save(self, file: str | os.PathLike[str]) -> None:
        """Write a file whose name ends in .svg, .png or .txt. A refusal leaves it as it was.

        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     Corner().plot().save(f"{folder}/corner.svg")
        """
        target = pathlib.Path(file)
        if (form := target.suffix[1:].lower()) not in ("svg", "png", "txt"):
            raise ValueError("the file's name must end in .svg, .png or .txt")
        target.write_bytes(_core.draw(self._options, form))

    def __str__(self) -> str:
        return self.text().removesuffix("\n")

    def __repr__(self) -> str:
        return f"<Picture of {self._path!r}>"

    def _repr_svg_(self) -> str | None:
        return self.svg() if self._is_small else None

    def _repr_png_(self) -> bytes | None:
        return None if self._is_small else self.png()
