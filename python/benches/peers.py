"""Corner's n_to_xy beside the formulas that people paste, as a Markdown table."""

import random
import timeit
from collections.abc import Callable
from functools import partial
from math import isqrt
from typing import Any

import gmpy2
import numpy as np
import pandas as pd
import planepath as pp
import polars as pl
import pyarrow as pa

ROUNDS = 15


def with_isqrt(n: int) -> tuple[int, int]:
    d = isqrt(n - 1)
    t = n - 1 - d * d
    return (t, d) if t <= d else (d, 2 * d - t)


def with_numpy(n: Any) -> tuple[Any, Any]:
    """It is right only below about 2^52."""
    d = np.sqrt(n - 0.5).astype(np.int64)
    t = n - 1 - d * d
    return np.minimum(t, d), np.minimum(d, 2 * d - t)


def best_times(*jobs: tuple[Callable[[Any], object], list[Any]]) -> list[float]:
    """The least time for each value of each job. The jobs take turns, to share any noise."""
    timers = [
        timeit.Timer("for value in values: call(value)", globals={"call": call, "values": values})
        for call, values in jobs
    ]
    count = max(timers[0].autorange()[0] // 5, 1)
    rounds = [[timer.timeit(count) for timer in timers] for _ in range(ROUNDS)]
    return [min(times) / count / len(jobs[0][1]) for times in zip(*rounds, strict=True)]


def row(work: str, values: list[Any], name: str, peer: Any, given: list[Any] | None = None) -> None:
    ours, theirs = best_times((pp.Corner().n_to_xy, values), (peer, given or values))
    print_row(work, ours, name, theirs)


def print_row(work: str, ours: float, name: str, theirs: float) -> None:
    print(f"| {work} | {ours * 1e6:,.3f} µs | {name} | {theirs / ours:.2f}x |", flush=True)


def main() -> None:
    rng, numpy_rng = random.Random(1), np.random.default_rng(1)
    print("| `n_to_xy` on | time | beside | speed-up |\n|---|--:|---|--:|")
    for digits in (13, 100, 1000):
        ns = [rng.randrange(10 ** (digits - 1), 10**digits) for _ in range(1000)]
        assert list(map(pp.Corner().n_to_xy, ns)) == list(map(with_isqrt, ns))
        row(f"a {digits:,}-digit `int`", ns, "a function on `math.isqrt`", with_isqrt)
    for digits, kind in [(100, int), (1000, int), (100, gmpy2.mpz), (1000, gmpy2.mpz)]:
        ns = [kind(rng.randrange(10 ** (digits - 1), 10**digits)) for _ in range(1000)]
        work = f"a list of 1,000 `{kind.__name__}` of {digits:,} digits"
        row(work, [ns], "a loop on `gmpy2.isqrt_rem`", lambda ns: [gmpy2.isqrt_rem(n) for n in ns])
    n = rng.getrandbits(3_321_928)
    row(
        "a million-digit `int`",
        [n],
        "`gmpy2.isqrt_rem` on an `mpz`",
        gmpy2.isqrt_rem,
        [gmpy2.mpz(n)],
    )
    other = rng.getrandbits(3_321_928)
    for name, own, peer, given in [
        ("sqrt_rem", pp.arith.sqrt_rem, gmpy2.isqrt_rem, [n]),
        ("product", pp.arith.product, gmpy2.mul, [n, other]),
        ("to_string", pp.decimal.to_string, gmpy2.digits, [n]),
    ]:
        calls = [partial(own, *given)], [partial(peer, *map(gmpy2.mpz, given))]
        assert calls[0][0]() == calls[1][0]()
        mine, theirs = best_times(*((lambda call: call(), each) for each in calls))
        print_row(f"`{name}`, a million digits", mine, "gmpy2 on `mpz`", theirs)
    for power in (4, 7):
        array = numpy_rng.integers(1, 10**13, 10**power)
        assert np.array_equal(pp.Corner().n_to_xy(array), with_numpy(array))
        row(f"10^{power} `int64`", [array], "the NumPy float formula", with_numpy)

    ns, nulls = numpy_rng.integers(1, 10**13, 10**6), numpy_rng.random(10**6) < 0.1
    for name, column_of in [
        ("pandas", lambda nulls: pd.Series(pd.arrays.IntegerArray(ns, nulls))),
        ("polars", lambda nulls: pl.Series(pa.array(ns, mask=nulls))),
        ("Arrow", lambda nulls: pa.array(ns, mask=nulls)),
    ]:
        columns = [column_of(nulls)], [column_of(np.zeros_like(nulls))]
        ours, theirs = best_times(*((pp.Corner().n_to_xy, column) for column in columns))
        print_row(f"10^6 in {name}, a tenth of them null", ours, "no nulls", theirs)
    rows = numpy_rng.integers(0, 10**6, (100_000, 3))
    ours, theirs = best_times(
        (pp.pack, [rows]), (lambda rows: list(map(pp.pack, rows)), [rows.tolist()])
    )
    print_row("`pack`, 10^5 rows", ours, "a loop", theirs)


if __name__ == "__main__":
    main()
