"""Compare the program's speed with release 1.1.0's, and measure its memory: `python -m tools.benchmarks.speed`.

Each figure is the processor time or the peak memory of a whole process, started as a user starts it. The two programs
take turns, so that a slow minute falls on both. It needs Linux or macOS, and the repository's history.
"""

import argparse
import csv
import itertools
import math
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from tools.benchmarks import diff_memory

ROOT = Path(__file__).resolve().parents[2]
SHEET = ROOT / "inputs" / "appendix7-1.toml"
#: The commit of release 1.1.0.
RELEASE = "b9aa277"
BEVEL, NOVIKOV = "GOST 19326-73", "GOST 17744-72"
MEMORY_TARGET = 1.2


# The cases. Each pins all that the program would otherwise search for.


def similar_bevel_pairs():
    """Pairs near the standard's first example."""
    for n in itertools.count():
        gear = {"z1": 18 + n % 5, "z2": 46 + n // 5 % 10, "m_te": 10, "beta_n": 33 + n // 50 % 5}
        yield {"standard": BEVEL, **gear, "form": "I", "d0": 400, "b": 72 + n // 250 % 12}


def varied_bevel_pairs():
    """Pairs whose head and face are pinned by a rule of thumb, so that many warn and have remedies tried."""
    chance = random.Random(19326)
    while True:
        z1, m_te = chance.randint(14, 30), chance.choice((4, 5, 6, 7, 8))
        z2 = round(z1 * chance.uniform(1.3, 3.5))
        R_e = m_te * math.hypot(z1, z2) / 2
        b = math.floor(min(0.28 * R_e, 10 * m_te))
        d0 = min((125, 160, 200, 250, 315, 400, 500, 630), key=lambda d0: abs((R_e - b / 2) / d0 - 0.55))
        gear = {"z1": z1, "z2": z2, "m_te": m_te, "beta_n": chance.choice((30, 35, 40))}
        yield {"standard": BEVEL, **gear, "form": chance.choice(("I", "II")), "d0": d0, "b": b}


def novikov_pairs():
    """Pairs on a whole centre distance, some of them with too narrow or too wide a face."""
    chance = random.Random(17744)
    while True:
        z1, m = chance.randint(14, 30), chance.choice((2, 3.15, 4, 5, 6.3, 8))
        z2 = round(z1 * chance.uniform(1.5, 4.5))
        a = round(m * (z1 + z2) / (2 * math.cos(math.radians(chance.uniform(12, 20)))))
        yield {"standard": NOVIKOV, "z1": z1, "z2": z2, "m": m, "a": a, "b": round(m * chance.uniform(14, 22))}


SAMPLES = {"similar bevel": similar_bevel_pairs, "varied bevel": varied_bevel_pairs, "Novikov": novikov_pairs}


class Run(NamedTuple):
    seconds: float
    #: Of the largest single process: the command or one of its workers.
    megabytes: float


class Line(NamedTuple):
    """A line of the report: two figures whose ratio must not exceed the target."""

    measure: str
    above: float
    below: float
    unit: str
    target: float

    @property
    def is_met(self):
        return self.above / self.below <= self.target

    def __str__(self):
        digits = 2 if self.unit == "s" else 0
        figures = " / ".join(f"{it:.{digits}f} {self.unit}" for it in (self.above, self.below))
        missed = "" if self.is_met else ", MISSED"
        return f"| {self.measure} | {figures} | {self.above / self.below:.2f} | {self.target}{missed} |"


class Bench:
    """Runs either program in a scratch folder."""

    def __init__(self, folder):
        self.folder, self.release = folder, folder / "release"
        # An installed program has its bytecode, so the warm-up must be allowed to write it.
        unset = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
        self.env = {name: value for name, value in os.environ.items() if name not in unset}
        self.env |= {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
        self._builds = itertools.count()

    def export_release(self):
        """Unpack release 1.1.0. It runs with today's libraries."""
        exported = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=False)
        if exported.returncode:
            sys.exit(f"release 1.1.0, commit {RELEASE}, is not in this clone; try git fetch --unshallow")
        self.release.mkdir()
        subprocess.run(["tar", "-x"], input=exported.stdout, cwd=self.release, check=True)
        self._run(self.release, ["--version"], "gostreport 1.1.0", 1)

    def table(self, sample, count, **columns):
        """Write a CSV of a sample's first cases."""
        cases = itertools.islice(sample(), count)
        rows = [{"name": f"pair-{n:04}", **case, **columns} for n, case in enumerate(cases)]
        path = self.folder / "cases.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return path

    def summary(self):
        """Write the sheet's case, asking for its summary."""
        path = self.folder / "summary.toml"
        path.write_text(SHEET.read_text("utf-8").replace("[document]", '[document]\ndetail = "summary"'), "utf-8")
        return path

    def calc(self, tree, table, count):
        return self._run(tree, ["calc", "--json", "--jobs", 1, table], '\n  "verdict": ', count)

    def build(self, tree, path, count=1):
        # A new folder each time, or the sheet would be skipped as unchanged.
        return self._run(tree, ["build", path, "-o", f"out-{next(self._builds)}", "--jobs", 2], ".pdf", count)

    def _run(self, tree, arguments, words, count):
        """Run a command, and stop unless it printed these words so many times: a fast failure is no result."""
        command = [sys.executable, "-m", "gostreport", *map(str, arguments)]
        out, err = self.folder / "stdout", self.folder / "stderr"
        with out.open("wb") as stdout, err.open("wb") as stderr:
            env = self.env | {"PYTHONPATH": str(tree)}
            process = subprocess.Popen(command, cwd=self.folder, env=env, stdout=stdout, stderr=stderr)
            _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        # Line by line, since a child's peak memory starts from its parent's.
        with out.open(encoding="utf-8") as lines:
            found = sum(words in "\n" + line for line in lines)
        # A sheet with a failed check is a sheet all the same.
        if process.returncode not in (0, 1) or found != count:
            errors = err.read_text("utf-8")[:2000]
            sys.exit(f"{' '.join(command)} ended with {process.returncode}, and {found} of {count} results:\n{errors}")
        return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


def median_seconds(turns):
    """Return each command's median time, from a list of the runs of each turn. A best time is one turn's luck."""
    return [statistics.median(run.seconds for run in runs) for runs in zip(*turns, strict=True)]


def measure_build(bench, turns):
    commands = ((ROOT, SHEET), (ROOT, bench.summary()), (bench.release, SHEET))
    # The first turn only warms up.
    _, *runs = ([bench.build(tree, path) for tree, path in commands] for _ in range(1 + turns))
    full, summary, earlier = median_seconds(runs)
    yield Line("`build` of a full sheet / the same in 1.1.0", full, earlier, "s", 1.05)
    yield Line("`build` of its summary / the full sheet in 1.1.0", summary, earlier, "s", 0.55)


def measure_calc(bench, turns, count):
    for name, sample in SAMPLES.items():
        table = bench.table(sample, count)
        runs = [[bench.calc(tree, table, count) for tree in (ROOT, bench.release)] for _ in range(turns)]
        yield Line(f"`calc --json --jobs 1` of {count} {name} pairs / in 1.1.0", *median_seconds(runs), "s", 0.6)


def measure_memory(bench, cases, sheets):
    peaks = [bench.calc(ROOT, bench.table(similar_bevel_pairs, n), n).megabytes for n in (10 * cases, cases)]
    yield Line(f"Memory of `calc`, {10 * cases:,} cases / {cases}", *peaks, "MB", MEMORY_TARGET)
    counts = (10 * sheets, sheets)
    peaks = [bench.build(ROOT, bench.table(similar_bevel_pairs, n, detail="summary"), n).megabytes for n in counts]
    yield Line(f"Memory of `build --jobs 2`, {10 * sheets} summaries / {sheets}", *peaks, "MB", MEMORY_TARGET)
    for kind, peaks in diff_memory.measure().items():
        yield Line(f"Memory of `diff`, 1,000 records / 100, all {kind}", *peaks, "MB", diff_memory.TARGET)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--builds", type=int, default=15, help="turns of each build; the median counts (15)")
    parser.add_argument("--turns", type=int, default=3, help="turns of each calc; the median counts (3)")
    parser.add_argument("--cases", type=int, default=300, help="cases for calc (300)")
    parser.add_argument("--sheets", type=int, default=6, help="sheets in the smaller batch (6)")
    options = parser.parse_args()
    if min(options.builds, options.turns) < 1 or min(options.cases, options.sheets) < 2:
        parser.error("give one turn or more, and two cases or more for each batch")
    libraries = f"Python {platform.python_version()}, WeasyPrint {version('weasyprint')}"
    print(f"{platform.platform()}, {os.cpu_count()} cores, {libraries}\n")
    print("| Measure | Figures | Ratio | At most |\n|---|---|---|---|", flush=True)
    all_met = True
    with tempfile.TemporaryDirectory(prefix="gostreport-speed-") as folder:
        bench = Bench(Path(folder))
        bench.export_release()
        for line in itertools.chain(
            measure_build(bench, options.builds),
            measure_calc(bench, options.turns, options.cases),
            measure_memory(bench, options.cases, options.sheets),
        ):
            print(line, flush=True)
            all_met = all_met and line.is_met
    return 0 if all_met else "a target was missed"


if __name__ == "__main__":
    sys.exit(main())
