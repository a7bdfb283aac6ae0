"""Count the pages of seeded summaries, and verify each: python -m tools.benchmarks.summary_pages COUNT [SEED]"""

import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import pypdfium2

import gostreport
from tools.benchmarks.sheets_of_releases import gear_of

STANDARDS = ("GOST 19326-73", "GOST 17744-72")


def summaries(count, seed):
    """Yield pairs of both standards in turn. Some have a torque, a grade of accuracy or no frame."""
    choose = random.Random(seed)
    for number in range(count):
        standard = STANDARDS[number % 2]
        gear = gear_of(standard, choose)
        if choose.random() < 0.5:
            gear |= {"torque1": 200, "accuracy_grade": "8-7-7-B"}
        document = {"detail": "summary", "lang": choose.choice(("ru", "ru", "en")), "frame": choose.random() < 0.8}
        arithmetic = choose.choice(("standard", "exact"))
        yield {"standard": standard, "arithmetic": arithmetic, "document": document, "gear": gear}


def measure(case, folder):
    """Return a summary's verdict, its number of pages, and what `verify` finds of them."""
    report, path = gostreport.calculate(case), folder / "summary.pdf"
    path.write_bytes(pdf := report.to_pdf())
    return report.verdict, len(pypdfium2.PdfDocument(pdf)), gostreport.verify(path).to_dict()["pages"]["status"]


def main(count, seed=1):
    with tempfile.TemporaryDirectory() as folder:
        found = Counter((case["standard"], *measure(case, Path(folder))) for case in summaries(count, seed))
    for (standard, verdict, pages, status), times in sorted(found.items()):
        print(f"{standard}, {verdict}, {pages} pages, {status}: {times}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
