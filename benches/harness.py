"""What the benchmarks that run whole processes share."""

import json
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Run:
    command: list[str]
    seconds: float
    output: str | None  # None if it failed or ran out of time

    @cached_property
    def megabytes(self):
        """Of a second run, under GNU time: a child of this script would inherit the script's own peak."""
        with tempfile.NamedTemporaryFile("r") as report:
            run(["time", "--quiet", "--format", "%M", "--output", report.name, *self.command])
            return int(report.read()) / 1024

    def json(self):
        return json.loads(self.output) if self.output else {}


@cache
def program():
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    return Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "tdcsp-tui"


def run(command, limit=600.0, repeats=1):
    """The quickest of some runs. One that takes over a second is not repeated."""
    command = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as out:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL)
        alarm = threading.Timer(limit, child.kill)
        alarm.start()
        status = child.wait()
        seconds = time.perf_counter() - start
        alarm.cancel()
        out.seek(0)
        result = Run(command, seconds, out.read() if status == 0 else None)
    if repeats > 1 and seconds < 1:
        return min(result, run(command, limit, repeats - 1), key=lambda each: each.seconds)
    return result


def ours(*arguments, **options):
    return run([program(), *arguments], **options)


def generate(path, *arguments):
    subprocess.run([program(), "generate", *map(str, arguments), "-o", path], check=True)
    return path


def heading(*titles):
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def shown(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"
