"""Measure the peak memory of `diff`, for 1,000 records against 100: `python -m tools.benchmarks.diff_memory`.

The speed benchmark calls `measure`. Linux or macOS is needed.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

CASE = Path(__file__).resolve().parents[2] / "inputs" / "appendix7-1.toml"
TARGET = 1.3

#: Run in a process of its own, because a child's peak memory starts from its parent's.
_WRITE_RECORDS = """
import pathlib, sys, tomllib, gostreport
case = tomllib.loads(pathlib.Path(sys.argv[1]).read_text("utf-8"))
folder, count = pathlib.Path(sys.argv[2]), int(sys.argv[3])
for side, module in (("old", 10), ("same", 10), ("changed", 10.5)):
    (folder / side).mkdir(parents=True)
    gears = [case["gear"] | {"m_te": module + n / 100} for n in range(10)]
    records = [gostreport.calculate(case | {"gear": gear}).to_json() for gear in gears]
    for n in range(count):
        (folder / side / f"pair-{n:04}.json").write_text(records[n % 10], "utf-8")
"""


def peak_megabytes(folder, new, count):
    """Run the command on `count` records, and stop unless it compared them all: a fast failure is no result."""
    command = [sys.executable, "-m", "gostreport", "diff", folder / "old", folder / new, "--lang", "en"]
    with tempfile.TemporaryFile() as out:
        process = subprocess.Popen(command, stdout=out)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(max(out.tell() - 200, 0))
        summary = out.read().decode(errors="replace")
    if (f"compared: {count}." if new == "same" else f"{count} changed") not in summary:
        sys.exit(f"diff of {count} records ended with {process.returncode}: {summary}")
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def measure(few=100, many=1000):
    """Return the peaks in MB, as (many, few), for records that are the "same" and for records that all "changed"."""
    peaks = {"same": (), "changed": ()}
    for count in (many, few):
        with tempfile.TemporaryDirectory(prefix="gostreport-diff-") as folder:
            subprocess.run([sys.executable, "-c", _WRITE_RECORDS, CASE, folder, str(count)], check=True)
            for new in peaks:
                peaks[new] += (peak_megabytes(Path(folder), new, count),)
    return peaks


if __name__ == "__main__":
    for kind, (large, small) in measure().items():
        verdict = "met" if large / small <= TARGET else "MISSED"
        print(
            f"1,000 / 100 records, {kind}: {large:.0f} MB / {small:.0f} MB = {large / small:.2f}; ≤ {TARGET} {verdict}"
        )
