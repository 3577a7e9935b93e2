"""Ulam's primes as a PNG: the command beside NumPy and Pillow. `ulam.py PLANEPATH` runs it."""

import subprocess
import sys
import tempfile
import timeit
from math import isqrt
from pathlib import Path

import numpy as np
from PIL import Image

REACH = 1999


def with_numpy(file: Path) -> None:
    is_prime = np.ones((2 * REACH + 1) ** 2 + 1, bool)
    is_prime[:2] = False
    for prime in range(2, isqrt(len(is_prime)) + 1):
        if is_prime[prime]:
            is_prime[prime * prime :: prime] = False
    y, x = np.ogrid[REACH : -REACH - 1 : -1, -REACH : REACH + 1]
    side = 2 * np.maximum(abs(x), abs(y))
    n = np.where(y > -x, (side - 1) ** 2 + side - x + y, side**2 + 1 + side + x - y)
    Image.fromarray(~is_prime[n]).save(file)


def main(planepath: str, folder: Path) -> None:
    files = [folder / "ours.png", folder / "theirs.png"]
    window = map(str, [-REACH, -REACH, REACH, REACH])
    command = [planepath, "plot", "-p", "ulam", "--mark", "primes", "-o", files[0], *window]
    jobs = [lambda: subprocess.run(command, check=True), lambda: with_numpy(files[1])]
    rounds = [[timeit.timeit(job, number=1) for job in jobs] for _ in range(7)]
    ours, theirs = map(min, zip(*rounds, strict=True))
    assert np.array_equal(*(np.asarray(Image.open(file).convert("L")) < 128 for file in files))
    print(f"{ours * 1e3:.0f} ms beside {theirs * 1e3:.0f} ms: {theirs / ours:.1f}x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
