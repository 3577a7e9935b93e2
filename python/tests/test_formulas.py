"""Expressions, sequences, their search and pictures."""

import pickle
from fractions import Fraction
from itertools import count, islice
from math import comb, factorial

import numpy as np
import planepath as pp
import pytest

SPIRAL = pp.SquareSpiral()


def test_an_expression_is_exact_and_has_the_plainest_type():
    assert pp.evaluate("binomial(300, 100) + 30!") == comb(300, 100) + factorial(30)
    assert [pp.evaluate(text) for text in ("4/2", "7//2", "1/6+1/3")] == [2, 3, Fraction(1, 2)]
    assert type(pp.evaluate("4/2")) is int
    assert pp.path("corner(wider=10^30, n_start=min(0, 1))") == pp.Corner(wider=10**30, n_start=0)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pp.evaluate("9^9^9^9"), ValueError, "max_digits"),
        (lambda: pp.evaluate("10^5", max_digits=5), ValueError, "more than 5 digits"),
        (lambda: pp.evaluate("1/0"), ZeroDivisionError, "divides by zero"),
        (lambda: pp.evaluate("k"), ValueError, "not a number"),
        (lambda: pp.path("corner(wider=1/2)"), ValueError, "whole number"),
        (lambda: SPIRAL.sequence("z"), ValueError, "`z`"),
        (lambda: SPIRAL.sequence("x", start=0), pp.BeforeStartError, "offset"),
        (lambda: SPIRAL.sequence("x", count=-1), ValueError, "negative"),
        (lambda: SPIRAL.sequence("x", order_of=pp.SacksSpiral()), TypeError, "Grid"),
        (lambda: next(pp.Corner().sequence("at(-1,0)")), pp.OffPathError, "at index 0"),
        (lambda: pp.find([1, 2, 3]), ValueError, "at least 4"),
        (lambda: pp.find(count()), ValueError, "more terms"),
        (lambda: pp.find({1, 2, 3, 4}), TypeError, "set"),
        (lambda: SPIRAL.plot((0, 0)), TypeError, "two corners"),
        (lambda: SPIRAL.plot(radius=3), TypeError, "around"),
        (lambda: SPIRAL.plot(mark="cubes"), ValueError, "primes, squares"),
        (lambda: SPIRAL.plot(cells="hex"), ValueError, 'cells="hex" needs'),
        (lambda: SPIRAL.plot(around=5, radius=10**30), ValueError, "too large"),
        (lambda: SPIRAL.plot((0, 0), (2000, 2000)).text(), ValueError, "cells for text"),
        (lambda: SPIRAL.plot().save("a.gif"), ValueError, ".svg"),
    ],
)
def test_an_error_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_sequence_agrees_with_the_paths_own_calls():
    cells = [SPIRAL.n_to_xy(n) for n in range(1, 40_001)]
    assert list(SPIRAL.sequence("x*y", count=40_000)) == [x * y for x, y in cells]
    diagonal = [n for n, (x, y) in enumerate(cells, 1) if x == y]
    assert list(islice(SPIRAL.sequence("n", where="x=y", start=3), 150)) == diagonal[2:152]
    assert list(SPIRAL.sequence("y", ns=np.arange(5000, 0, -1))) == [y for _, y in cells[4999::-1]]
    assert list(SPIRAL.sequence("2*y", ns=[Fraction(5, 2)])) == [1]
    assert list(SPIRAL.sequence("i", ns=count(1), where="x>0", count=3, start=2)) == [2, 3, 4]
    assert list(SPIRAL.sequence("3*n^2-2*n+1", offset=0, count=3)) == [1, 2, 9]
    assert next(SPIRAL.sequence("x", start=10**99)) == SPIRAL.n_to_xy(10**99)[0]
    assert list(pp.Corner().sequence("at(x,y)", order_of="cantor", count=3)) == [1, 4, 2]


def test_the_terms_before_an_error_come_first():
    terms = SPIRAL.sequence("12/(3-k)")
    assert list(islice(terms, 3)) == [4, 6, 12]
    with pytest.raises(ZeroDivisionError, match="at index 3"):
        next(terms)


def test_every_recipe_that_is_found_gives_the_terms():
    terms = [10**5000 + k * k + k for k in range(9)]
    found = pp.find(terms)
    assert found and all(list(recipe.terms(9)) == terms for recipe in found)
    assert pickle.loads(pickle.dumps(found)) == found
    assert pp.find([5, 1, 77, 3, 1000, 2]) == []


def test_marks_come_in_any_shape(tmp_path):
    plots = [SPIRAL.plot(mark=mark) for mark in ({2, 9}, [[2, 9]], {"mine": np.array([2, 9])})]
    assert len({plot.text() for plot in plots}) == 1 and plots[0].text().count("[") == 2
    assert ">a&lt;b</text>" in SPIRAL.plot(mark=["squares", {"a<b": [2]}]).svg()
    plots[0].save(tmp_path / "a.TXT")
    assert (tmp_path / "a.TXT").read_text() == plots[0].text()


def test_a_notebook_gets_one_form_that_suits_the_window():
    small, large = SPIRAL.plot(around=10**40), pp.SacksSpiral().plot((-99, -99), (99, 99))
    assert (small._repr_svg_(), small._repr_png_()) == (small.svg(), None)
    assert (large._repr_svg_(), large._repr_png_()) == (None, large.png())
