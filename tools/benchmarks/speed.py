"""Measure the program's speed and memory, as ratios within one run: `python -m tools.benchmarks.speed`.

Each figure is the wall time or the peak memory of a whole process, started as a user starts it. Run it on an idle
machine with two cores or more, under Linux or macOS. Release 1.0.0 is taken from the repository's history.
"""

import argparse
import csv
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from tools.benchmarks import diff_memory

ROOT = Path(__file__).resolve().parents[2]
INPUTS = ROOT / "inputs"
FULL, FOUR_NUMBERS = INPUTS / "appendix7-1.toml", INPUTS / "bevel-four-numbers.toml"
#: The commit of release 1.0.0.
BASELINE = "6a95cf1"


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    #: Of the largest single process: the command or one of its workers.
    megabytes: float


class Bench:
    """Runs commands in a scratch folder."""

    def __init__(self, folder):
        self.folder = folder
        # An installed program has its bytecode, so the warm-up must be allowed to write it.
        unset = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
        self.env = {name: value for name, value in os.environ.items() if name not in unset}
        self.env |= {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
        self.baseline = folder / "baseline"

    def export_baseline(self):
        """Unpack release 1.0.0. It runs with today's libraries."""
        exported = subprocess.run(["git", "archive", BASELINE], cwd=ROOT, capture_output=True, check=False)
        if exported.returncode:
            sys.exit(f"release 1.0.0, commit {BASELINE}, is not in this clone; try git fetch --unshallow")
        self.baseline.mkdir()
        subprocess.run(["tar", "-x"], input=exported.stdout, cwd=self.baseline, check=True)
        self.run("gostreport", "--version", tree=self.baseline)
        self.expect("gostreport 1.0.0", 1)

    def run(self, program, *args, tree=ROOT):
        command, env = [sys.executable, "-m", program, *map(str, args)], self.env | {"PYTHONPATH": str(tree)}
        with (self.folder / "stdout").open("wb") as out, (self.folder / "stderr").open("wb") as err:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=self.folder, env=env, stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        errors = (self.folder / "stderr").read_text(encoding="utf-8")
        # A sheet with a failed check is a sheet all the same.
        if process.returncode not in ((0, 1) if program == "gostreport" else (0,)) or "Traceback" in errors:
            sys.exit(f"{' '.join(command)} ended with {process.returncode}:\n{errors[:2000]}")
        megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        return Run(seconds, usage.ru_utime + usage.ru_stime, megabytes)

    def expect(self, words, count):
        """Stop unless the last command printed these words so many times: a fast failure is no result."""
        # Line by line: a child's peak memory starts from its parent's.
        with (self.folder / "stdout").open(encoding="utf-8") as lines:
            found = sum(line.count(words) for line in lines)
        if found != count:
            sys.exit(f"expected {words!r} {count} times in the output, found it {found} times")

    def table(self, count):
        """Write a CSV of different bevel pairs, each with its tooth form, cutter head and face width pinned."""
        path = self.folder / f"cases-{count}.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["name", "standard", "z1", "z2", "m_te", "beta_n", "form", "d0", "b"])
            for n in range(count):
                z1, z2, beta_n, b = 18 + n % 5, 46 + n // 5 % 10, 33 + n // 50 % 5, 72 + n // 250 % 8
                writer.writerow([f"pair-{n:04}", "GOST 19326-73", z1, z2, 10, beta_n, "I", 400, b])
        return path

    def four_numbers(self, count):
        """Write a CSV of ordinary bevel pairs, for which the program has to choose all the rest."""
        path, chance = self.folder / "four-numbers.csv", random.Random(18)
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, ["name", "standard", "z1", "z2", "m_n", "m_te", "beta_n"])
            writer.writeheader()
            for n in range(count):
                z1, module = chance.randint(12, 30), {("m_te", "m_n")[n % 2]: round(chance.uniform(3, 9), 2)}
                gear = {"z1": z1, "z2": round(z1 * chance.uniform(1.2, 4.5)), "beta_n": 35} | module
                writer.writerow({"name": f"pair-{n:04}", "standard": "GOST 19326-73"} | gear)
        return path

    def calc(self, table, count, tree=ROOT):
        run = self.run("gostreport", "calc", table, tree=tree)
        self.expect("### pair-", count)
        return run

    def batch(self, count, jobs, out, *, unchanged=False):
        run = self.run("gostreport", "build", self.table(count), "-o", out, "--jobs", jobs)
        self.expect(".pdf", count)
        self.expect("(unchanged)", count if unchanged else 0)
        return run


def median(runs):
    return Run(*map(statistics.median, zip(*runs, strict=True)))


def pages(path):
    # Imported after the last run, to keep this process small.
    import pypdfium2

    return len(pypdfium2.PdfDocument(path))


def step(words):
    print(words, file=sys.stderr, flush=True)


def measure(bench, options):
    """Return each run by its name."""
    step("warming up")
    bench.export_baseline()
    bench.run("gostreport", "build", FULL, "-o", "warm-1.0.0", tree=bench.baseline)
    bench.run("gostreport", "build", FULL, FOUR_NUMBERS, "-o", "warm", "--format", "pdf,json,html")
    html = Path("warm", FULL.stem + ".html")
    bench.run("weasyprint", html, "weasyprint.pdf")

    # They take turns, so that a slow minute falls on all of them.
    turns = defaultdict(list)
    for turn in range(options.repeats):
        step(f"one sheet, turn {turn + 1} of {options.repeats}")
        turns["build"].append(bench.run("gostreport", "build", FULL, "-o", f"one-{turn}"))
        turns["build, 1.0.0"].append(bench.run("gostreport", "build", FULL, "-o", f"old-{turn}", tree=bench.baseline))
        turns["weasyprint"].append(bench.run("weasyprint", html, "weasyprint.pdf"))
        turns["calc"].append(bench.run("gostreport", "calc", FOUR_NUMBERS))
    table = bench.four_numbers(options.designs)
    for turn in range(min(options.repeats, 3)):
        step(f"calc of {options.designs} four-number cases, turn {turn + 1}")
        turns["designs"].append(bench.calc(table, options.designs))
        turns["designs, 1.0.0"].append(bench.calc(table, options.designs, bench.baseline))
    runs = {name: median(each) for name, each in turns.items()}

    step(f"calc of {options.cases} cases")
    runs["calc many"] = bench.calc(bench.table(options.cases), options.cases)
    for jobs in (1, 2):
        step(f"{options.sheets} sheets with --jobs {jobs}")
        runs[f"jobs {jobs}"] = bench.batch(options.sheets, jobs, f"jobs-{jobs}")
    runs["unchanged"] = median([bench.batch(options.sheets, 2, "jobs-2", unchanged=True) for _ in range(3)])
    step(f"{options.many} sheets with --jobs 2")
    runs["many"] = bench.batch(options.many, 2, "many")
    return runs


def report(runs, diff_peaks, options, page_counts):
    """Print every ratio, and return whether all the targets are met."""
    verdicts = []
    few, many, cases = options.sheets, options.many, options.cases
    print(
        f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"WeasyPrint {version('weasyprint')}, gostreport {version('gostreport')}\n"
    )
    print("| Measure | Figures | Result | Target | |\n|---|---|---|---|---|")

    def row(measure, figures, result, sign, target):
        met = result <= target if sign == "≤" else result >= target if sign == "≥" else result < target
        verdicts.append(met)
        print(f"| {measure} | {figures} | {result:.3g} | {sign} {target} | {'met' if met else 'MISSED'} |")

    def times(measure, above, below, sign, target):
        above, below = runs[above].seconds, runs[below].seconds
        row(measure, f"{above:.2f} s / {below:.2f} s", above / below, sign, target)

    times("`build` of one sheet / the same in 1.0.0", "build", "build, 1.0.0", "≤", 0.85)
    times(f"`calc` of {options.designs} four-number cases / the same in 1.0.0", "designs", "designs, 1.0.0", "≤", 0.6)
    times("`build` of one sheet / `weasyprint` on its HTML", "build", "weasyprint", "≤", 1.0)
    times("`calc` of a four-number case / that `build`", "calc", "build", "≤", 0.25)
    times(f"`calc` of {cases} pinned cases / that `build`", "calc many", "build", "≤", 10)
    times(f"{few} sheets, `--jobs 1` / `--jobs 2`", "jobs 1", "jobs 2", "≥", 1.7)
    times(f"{few} sheets unchanged / first built with `--jobs 2`", "unchanged", "jobs 2", "≤", 0.05)
    large, small = runs["many"].megabytes, runs["jobs 2"].megabytes
    row(f"Peak memory, {many} sheets / {few}", f"{large:.0f} MB / {small:.0f} MB", large / small, "≤", 1.2)
    row("Peak memory of any `build` process, MB", "", max(large, small, runs["jobs 1"].megabytes), "<", 300)
    for kind, (large, small) in diff_peaks.items():
        measure = f"Peak memory of `diff`, 1,000 records / 100, all {kind}"
        row(measure, f"{large:.0f} MB / {small:.0f} MB", large / small, "≤", diff_memory.TARGET)

    print("\nPages: " + "; ".join(f"{name} {count}" for name, count in page_counts.items()) + ".\n")
    print("| Run | Wall, s | CPU, s | Peak, MB |\n|---|---|---|---|")
    for name, run in runs.items():
        print(f"| {name} | {run.seconds:.2f} | {run.cpu_seconds:.2f} | {run.megabytes:.0f} |")
    return all(verdicts)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=9, help="turns of the one-sheet runs; the median counts (9)")
    parser.add_argument("--designs", type=int, default=200, help="four-number cases for calc (200)")
    parser.add_argument("--cases", type=int, default=1000, help="pinned cases for calc (1000)")
    parser.add_argument("--sheets", type=int, default=20, help="sheets in the small batch (20)")
    parser.add_argument("--many", type=int, default=200, help="sheets in the large batch (200)")
    options = parser.parse_args()
    if min(options.repeats, options.designs - 1, options.cases - 1, options.sheets - 1, options.many - 1) < 1:
        parser.error("give one repeat or more, and two cases or more for each batch")
    with tempfile.TemporaryDirectory(prefix="gostreport-speed-") as name:
        folder = Path(name)
        runs = measure(Bench(folder), options)
        step("diff")
        diff_peaks = diff_memory.measure()
        sheet = f"{FULL.stem}.pdf"
        made = {"build": f"one-0/{sheet}", "build, 1.0.0": f"old-0/{sheet}", "weasyprint": "weasyprint.pdf"}
        met = report(runs, diff_peaks, options, {name: pages(folder / path) for name, path in made.items()})
    return 0 if met else "a target was missed"


if __name__ == "__main__":
    sys.exit(main())
