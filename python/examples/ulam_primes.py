"""Draw the primes on Ulam's spiral: python ulam_primes.py [RADIUS] [FILE]"""

import argparse
from math import isqrt
from pathlib import Path

import numpy as np
import planepath as pp
from matplotlib.figure import Figure
from numpy.typing import NDArray


def primes_around(radius: int) -> NDArray[np.bool_]:
    """Whether each cell within `radius` of the origin holds a prime."""
    cells = pp.path("ulam").grid((-radius, -radius), (radius, radius))
    is_prime = np.ones(cells.max() + 1, bool)
    is_prime[:2] = False
    for factor in range(2, isqrt(len(is_prime)) + 1):
        is_prime[factor * factor :: factor] = False
    return is_prime[cells]


def draw(radius: int, file: Path) -> None:
    figure = Figure(figsize=(6, 6), layout="constrained")
    axes = figure.subplots()
    edges = (-radius - 0.5, radius + 0.5)
    # Row 0 of a grid is its least y, so the picture's origin is at the bottom.
    axes.imshow(primes_around(radius), "Greys", origin="lower", extent=(*edges, *edges))
    axes.set(title=f"The primes up to {(2 * radius + 1) ** 2:,}", xlabel="x", ylabel="y")
    figure.savefig(file, dpi=200)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Draw the primes on Ulam's spiral.")
    parser.add_argument("radius", type=int, nargs="?", default=150)
    parser.add_argument("file", type=Path, nargs="?", default=Path("ulam.png"))
    draw(**vars(parser.parse_args()))
