#!/usr/bin/env python3
"""Counting beside toulbar2 and Ganak, and optimising beside toulbar2.

    counting.py                 counts on instances from `generate`
    counting.py FOLDER          counts on the hard .wcsp files in FOLDER
    counting.py --optimize FILE...   optimises .wcsp and .uai files

Needs Debian's toulbar2 and `pip install pyganak`. Every time is that of a whole process.
"""

import itertools
import re
import statistics
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

from harness import generate, heading, ours, row, run, shown

LIMIT = 20
FAMILIES = {
    "grid-9": ["grid", 9],
    "grid-11": ["grid", 11],
    "grid-8x60": ["grid", 8, 60],
    "4-tree": ["k-tree", 300, 4, "--keep", 0.8, "--values", 6, "--tightness", 0.2],
    "random": ["random", 40, "--density", 0.12, "--values", 4],
    "queens-11": ["queens", 11],
}


def ganak(path):
    """A variable of two values is one Boolean; any other gets one for each value."""
    from pyganak import Counter

    words = map(int, Path(path).read_text().split()[1:])
    take = lambda count: list(itertools.islice(words, count))
    variables, _, functions, bound = take(4)
    literals, clauses, used = [], [], 0
    for size in take(variables):
        own = [-used - 1, used + 1] if size == 2 else list(range(used + 1, used + size + 1))
        clauses += [] if size == 2 else [own] + [[-a, -b] for a, b in itertools.combinations(own, 2)]
        used += 1 if size == 2 else size
        literals.append(own)
    for _ in range(functions):
        scope = take(next(words))
        default, listed = take(2)
        costs = {tuple(take(len(scope))): next(words) for _ in range(listed)}
        tuples = itertools.product(*(range(len(literals[var])) for var in scope)) if default >= bound else costs
        clauses += [[-literals[var][value] for var, value in zip(scope, each)] for each in tuples if costs.get(each, default) >= bound]
    counter = Counter()
    counter.new_vars(used)
    for clause in clauses:
        counter.add_clause(clause)
    print("count", counter.count())


def timed(result):
    return shown(result.seconds) if result.output else f"over {LIMIT} s" if result.seconds >= LIMIT else "failed"


def agrees(peer, pattern, tolerance, count):
    return not peer.output or abs(Decimal(re.search(pattern, peer.output)[1]) - count) <= count * Decimal(tolerance)


def count(files):
    heading("Instance", "Ours", "Memory", "toulbar2", "Ganak", "Ratio to the faster")
    ratios = []
    for path in files:
        own = ours("count", path, limit=LIMIT, repeats=3)
        assert own.output, path
        peers = [run(command, LIMIT, 3) for command in (
            ["toulbar2", path, "-a", "-B=1", "-O=-3", "-hbfs:"], [sys.executable, __file__, "--ganak", path])]
        # toulbar2 prints its count through a double.
        checks = zip(peers, [r"Number of solutions\s*:\s*=\s*(\S+)", r"count (\d+)"], ["1e-9", 0])
        remarks = ["" if agrees(*check, Decimal(own.output)) else ", another count" for check in checks]
        ratios.append(min(peer.seconds if peer.output else LIMIT for peer in peers) / own.seconds)
        row(path.stem, timed(own), f"{own.megabytes:.0f} MB", *map(str.__add__, map(timed, peers), remarks), f"{ratios[-1]:,.1f}")
    row("Geometric mean", "", "", "", "", f"{statistics.geometric_mean(ratios):,.0f}")


def optimize(files):
    heading("Instance", "Ours", "toulbar2", "Ratio")
    for path in files:
        own, peer = ours("optimize", path, limit=LIMIT, repeats=3), run(["toulbar2", path], LIMIT, 3)
        row(path.name, timed(own), timed(peer), f"{peer.seconds / own.seconds:.2f}")


match sys.argv[1:]:
    case ["--ganak", path]:
        ganak(path)
    case ["--optimize", *paths]:
        optimize(map(Path, paths))
    case [folder] if Path(folder).is_dir():
        count(sorted(Path(folder).glob("*.wcsp")))
    case []:
        with tempfile.TemporaryDirectory() as folder:
            count([generate(Path(folder) / f"{name}.wcsp", *family) for name, family in FAMILIES.items()])
    case _:
        sys.exit(__doc__)
