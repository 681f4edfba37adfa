#!/usr/bin/env python3
"""How time and memory grow with the input, at fixed width."""

import tempfile
from pathlib import Path

from harness import generate, heading, ours, row, shown

CASES = [
    ("Reading a path, by edges", "convert --to gr", "gr", 100_000, lambda size: ["grid", 1, size + 1]),
    ("Reading a tree with shuffled labels, by edges", "convert --to gr", "gr", 100_000, lambda size: ["tree", size + 1]),
    ("Reading TOML, by constraints", "convert --to gr", "toml", 10_000, lambda size: ["tree", size + 1]),
    ("`solve` on a partial 3-tree, by variables", "solve", "wcsp", 10_000,
     lambda size: ["k-tree", size, 3, "--keep", 0.8, "--values", 4, "--tightness", 0.2]),
    ("`solve` on a chain, by variables", "solve", "wcsp", 100_000, lambda size: ["grid", 1, size]),
]

with tempfile.TemporaryDirectory() as folder:
    heading("Work", "Size", "Time", "Memory", "At ten times the size", "Memory", "Ratio of times")
    for title, command, extension, size, family in CASES:
        files = [generate(Path(folder) / f"{n}.{extension}", *family(n)) for n in (size, 10 * size)]
        small, large = (ours(*command.split(), file, repeats=5) for file in files)
        assert small.output and large.output
        row(title, f"{size:,}", shown(small.seconds), f"{small.megabytes:.0f} MB", shown(large.seconds),
            f"{large.megabytes:.0f} MB", f"{large.seconds / small.seconds:.1f}")
