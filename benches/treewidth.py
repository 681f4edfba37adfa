#!/usr/bin/env python3
"""Orderings beside goatd and networkx: treewidth.py CORPUS. Needs `pip install goatd networkx`.

CORPUS holds graphs.tsv, with the columns path and treewidth, and the folders pace-exact and
pace-heuristic. Our times are those of the whole process, and a peer's leave out starting Python.
"""

import csv
import statistics
import sys
import tempfile
import time
from pathlib import Path

from harness import generate, heading, ours, row, run, shown


def peer(name, path):
    """Runs in a process of its own, so that it can be stopped. Prints the width and the time."""
    lines = [line.split() for line in Path(path).read_text().splitlines() if line.strip() and line[0] != "c"]
    edges = [(int(a) - 1, int(b) - 1) for a, b in lines[1:]]
    if name == "networkx":
        import networkx
        graph = networkx.Graph(edges)
        width = lambda: networkx.algorithms.approximation.treewidth_min_fill_in(graph)[0]
    else:
        import goatd
        graph, options = goatd.Graph(int(lines[0][2]), edges), {"budget_ms": 2500} if name == "portfolio" else {}
        width = lambda: goatd.decompose(graph, order=name, **options).treewidth
    start = time.perf_counter()
    print([width(), time.perf_counter() - start])


def peer_with_files(name, path):
    """The same for goatd's whole job, from the graph's file to the decomposition's."""
    import goatd
    start = time.perf_counter()
    tree = goatd.decompose(goatd.Graph.from_gr(Path(path).read_text()), order=name)
    Path(path).with_suffix(".td").write_text(tree.to_td())
    print([tree.treewidth, time.perf_counter() - start])


def theirs(name, path, limit=60, role="--peer"):
    return run([sys.executable, __file__, role, name, path], limit).json() or (None, None)


def searched(path, order, seconds, folder):
    """The width, once `check` has accepted the decomposition, and the time."""
    td = folder / "found.td"
    found = ours("decompose", path, "--order", order, "--time", seconds, "-o", td)
    verdict = ours("check", path, td, "--json").json()
    assert verdict["valid"], path
    return verdict["width"], found.seconds


def main(corpus, folder):
    graphs = list(csv.DictReader((corpus / "graphs.tsv").open(), delimiter="\t"))
    of = lambda kind: [(corpus / each["path"], int(each["treewidth"])) for each in graphs if each["path"].startswith(kind)]

    heading("Graph", "Treewidth", "best, 5 s", "goatd, 5 s", "networkx", "exact, 10 s")
    tally = []
    for path, treewidth in of("pace-exact"):
        widths = [searched(path, "best", 5, folder)[0], theirs("portfolio", path)[0], theirs("networkx", path, 10)[0]]
        proof = ours("order", path, "--order", "exact", "--time", 10, "--json")
        assert proof.json()["lower_bound"] <= treewidth <= proof.json()["induced_width"], path
        tally.append([width == treewidth for width in widths] + [proof.json()["optimal"]])
        row(path.stem, treewidth, *widths, f"proved in {shown(proof.seconds)}" if tally[-1][3] else "open")
    row("Optimal, or proved", len(tally), *map(sum, zip(*tally)))

    heading("Graph", "best, 5 s", "Time taken", "goatd, 5 s", "networkx, 10 s", "Ratio to goatd")
    ratios = []
    for path, _ in of("pace-heuristic"):
        (width, seconds), rival = searched(path, "best", 5, folder), theirs("portfolio", path)[0]
        ratios.append(width / rival)
        row(path.stem, width, shown(seconds), rival, theirs("networkx", path, 10)[0] or "none", f"{ratios[-1]:.2f}")
    row("Mean", "", "", "", "", f"{statistics.mean(ratios):.2f}")

    heading("Graph", "Rule", "Ours", "Memory", "goatd, file to file", "Ratio", "Its one call", "Ratio")
    for title, family in [("100×100 grid", ["grid", 100]), ("316×316 grid", ["grid", 316])] + [
        (f"Partial 10-tree of {size:,}", ["k-tree", size, 10, "--keep", 0.8]) for size in (10_000, 100_000)
    ]:
        path = generate(folder / "graph.gr", *family)
        for rule in ("min-fill", "min-degree"):
            found = ours("decompose", path, "--order", rule, "--to", "td", repeats=5)
            cells = []
            for role in ("--peer-with-files", "--peer"):
                seconds = min(theirs(rule.replace("-", ""), path, role=role)[1] for _ in range(5))
                cells += [shown(seconds), f"{seconds / found.seconds:.2f}"]
            row(title, rule, shown(found.seconds), f"{found.megabytes:.0f} MB", *cells)


if sys.argv[1:2] == ["--peer"]:
    peer(*sys.argv[2:])
elif sys.argv[1:2] == ["--peer-with-files"]:
    peer_with_files(*sys.argv[2:])
elif len(sys.argv) == 2:
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), Path(scratch))
else:
    sys.exit(__doc__)
