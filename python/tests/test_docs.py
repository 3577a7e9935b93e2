"""The examples in the docstrings and the manual."""

import doctest
import inspect
import re
import runpy
from itertools import islice
from pathlib import Path

import matplotlib.image
import planepath as pp
import pytest
from sympy import isprime

ROOT = Path(__file__).parents[2]


def documented():
    """Each module, class and call that users see, once."""
    found = {"planepath": pp}
    for module in (pp, pp.arith, pp.decimal, pp.oeis):
        for name in module.__all__:
            item = getattr(module, name)
            if inspect.isclass(item) and issubclass(item, Exception):
                continue
            found[f"{module.__name__}.{name}"] = item
            for base in getattr(item, "__mro__", ()):
                for key in vars(base) if base.__module__.startswith("planepath") else ():
                    member = getattr(base, key)
                    has_example = ">>>" in (member.__doc__ or "")
                    if not key.startswith("_") and (callable(member) or has_example):
                        found[f"{base.__name__}.{key}"] = member
    return found


@pytest.mark.parametrize("name", documented())
def test_a_docstring_has_an_example_that_runs(name):
    text = inspect.getdoc(documented()[name])
    example = doctest.DocTestParser().get_doctest(
        text, {**vars(pp), "islice": islice}, name, None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/recipes.md"])
def test_the_manual_runs(page, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    script = tmp_path / "page.py"
    script.write_text("\n".join(blocks), "utf-8")
    runpy.run_path(str(script))


def test_the_example_draws_the_primes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "python/examples/ulam_primes.py"))
    dark = (matplotlib.image.imread(tmp_path / "ulam.png")[..., 0] < 0.5).mean()
    assert 0.05 < dark < 0.15


def test_the_example_ranks_rays_beside_their_prediction():
    example = runpy.run_path(str(ROOT / "python/examples/prime_rays.py"))
    best = max(example["rays"](pp.path("ulam"), 21, 1000))
    assert best.formula == "4*k^2 + 162*k + 1681 for k >= 0"
    assert abs(best.predicted / best.primes - 1) < 0.05
    second_cell = [at + by for at, by in zip(best.origin, best.step, strict=True)]
    ray = example["ray"](pp.path("ulam"), second_cell, best.step, 1000)
    assert ray.primes == sum(isprime(4 * k * k + 170 * k + 1847) for k in range(1000))
    for name in ("hex-spiral", "diagonals"):
        rays = list(example["rays"](pp.path(name), 3, 1000))
        assert abs(sum(ray.predicted for ray in rays) / sum(ray.primes for ray in rays) - 1) < 0.05
