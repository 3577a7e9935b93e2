"""Runs the command on the published cases in a folder: `shared-cases.py PLANEPATH FOLDER`."""

import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path


def cases(file: Path) -> Iterator[list[str]]:
    """The rows of a table below its header. A missing file has none."""
    if file.exists():
        yield from (line.split("\t") for line in file.read_text("utf-8").splitlines()[1:])


def run(planepath: str, arguments: str, escaped_input: str = "") -> tuple[str, str]:
    """The output rows parted by `|`, or `error`, and then standard error."""
    given = subprocess.run(
        ["bash", "-c", 'printf %b "$0"', escaped_input], capture_output=True, check=False
    )
    done = subprocess.run(
        [planepath, *arguments.split()], input=given.stdout, capture_output=True, check=False
    )
    rows = "|".join(done.stdout.decode().splitlines())
    return {0: rows, 1: "error", 2: "error"}.get(done.returncode, "crash"), done.stderr.decode()


def sequence_failures(planepath: str, case: list[str]) -> list[str]:
    """A sequence must come from its own recipe, and from the first that `find` gives for it."""
    name, path, formula, terms = case

    def lines(*arguments: str) -> list[str]:
        done = subprocess.run([planepath, *arguments], capture_output=True, text=True, check=False)
        return done.stdout.splitlines()

    found = [*lines("find", terms), ""][0]
    wanted = terms.split(",")
    recipes = [["--path", path, "--of", formula], shlex.split(found, comments=True)]
    rows = (lines("seq", *recipe, "--count", str(len(wanted))) for recipe in recipes)
    return [
        f"{name}: `seq {shlex.join(recipe)}` gives other terms"
        for recipe, own in zip(recipes, rows, strict=True)
        if [row.split()[1] for row in own] != wanted
    ]


def failures(planepath: str, folder: Path) -> Iterator[str]:
    for arguments, wanted, *_ in cases(folder / "hard-cases.tsv"):
        found, _ = run(planepath, arguments)
        if found != wanted:
            yield f"{arguments}: {found}, not {wanted}"
    for arguments, given, wanted, note, why in cases(folder / "input-cases.tsv"):
        found, notes = run(planepath, arguments, given)
        if found != wanted or not (note == "any" or (note in notes if note else not notes)):
            yield f"{why}: {found} and {notes!r}, not {wanted} and {note!r}"
    for arguments, wanted, why in cases(folder / "formula-cases.tsv"):
        command = [planepath, "seq", *shlex.split(arguments), "--count", "12"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        terms = ",".join(row.split()[1] for row in done.stdout.splitlines())
        if (found := {0: terms, 1: "error", 2: "error"}.get(done.returncode)) != wanted:
            yield f"{why}: {found}, not {wanted}"
    with ThreadPoolExecutor(2) as pool:
        sequences = cases(folder / "sequences.tsv")
        for messages in pool.map(partial(sequence_failures, planepath), sequences):
            yield from messages


if __name__ == "__main__":
    sys.exit("\n".join(failures(sys.argv[1], Path(sys.argv[2]))) or None)
