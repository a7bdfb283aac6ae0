"""Time the archive's actions at several sizes: python -m tools.benchmarks.archive [SIZE...]"""

import json
import shutil
import statistics
import sys
import tempfile
import time
import tomllib
from functools import partial
from pathlib import Path
from unittest import mock

import gostreport
from gostreport import archive_add, archive_attach, archive_list, archive_verify, sign
from gostreport.records.archive import layout
from tests.support import INPUTS
from tests.support.archives import PAIR, scan, store
from tests.support.keys import signer
from tests.support.signed import QUICK, put, trust

SIZES, SHEETS, WRITES = (100, 1000), 7, 100


def seconds(job, *args):
    """Return the processor's time, which other work on the machine changes little. It leaves out waiting for a disk."""
    start = time.process_time()
    job(*args)
    return time.process_time() - start


def built_sheets(folder):
    case = tomllib.loads((INPUTS / f"{QUICK}.toml").read_text(encoding="utf-8"))
    for number in range(SHEETS):
        case["document"] |= {"designation": f"ДЕЖЗ.{number}", "detail": "brief"}
        yield put(folder, gostreport.calculate(case).to_pdf(), f"{number}.pdf")


def as_format_1(root):
    """Leave the migration all its work to do."""
    shutil.rmtree(root / layout.LOOK_ALIKES)
    put(root, json.dumps(json.loads((root / layout.HEAD).read_bytes()) | {"format": 1}).encode(), layout.HEAD)
    return root


def main(folder, sizes):
    roots, trusted, pdfs = [folder / str(size) for size in sizes], trust(folder), list(built_sheets(folder))
    # The filling is not timed, so it need not wait for the disk.
    with mock.patch("os.fsync"):
        for root, size in zip(roots, sizes, strict=True):
            for number in range(size):
                store(root, f"АБВГ.{number:06}.001 РР", case=PAIR.replace("4471", f"И-{number}"))

    def added(role):
        signed = (sign(pdf, signer(role).p12(folder / "key.p12"), role) for pdf in pdfs)
        return [[seconds(archive_add, root, pdf, trusted) for root in roots] for pdf in signed]

    # The archives take turns, so that a busy moment slows them all.
    scans = [scan(folder / f"{number}.png") for number in range(SHEETS)]
    timings = {
        "add a sheet": added("developer"),
        "its writing alone": [[seconds(store, root, f"new {n}") for root in roots] for n in range(WRITES)],
        "add a signature": added("checker"),
        "attach": [[seconds(archive_attach, root, f"ДЕЖЗ.{it.stem}", it) for root in roots] for it in scans],
        "list": [[seconds(archive_list, root) for root in roots]],
        "list --find": [[seconds(partial(archive_list, find="И-77"), root) for root in roots]],
        "verify": [[seconds(archive_verify, root) for root in roots]],
        "migration": [[seconds(store, as_format_1(root), "last") for root in roots]],
    }
    print(f"{'median, ms':<20}" + "".join(f"{size:>10,}" for size in sizes))
    for name, runs in timings.items():
        print(f"{name:<20}" + "".join(f"{1000 * statistics.median(it):>10.1f}" for it in zip(*runs, strict=True)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), [int(size) for size in sys.argv[1:]] or SIZES)
