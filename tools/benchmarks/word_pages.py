"""Measure the pages of seeded Word files in LibreOffice: python -m tools.benchmarks.word_pages [COUNT]

Every line of numbers must read back, and no text may cross a rule. It prints how many contents' numbers are right.
"""

import itertools
import sys
import tempfile
from pathlib import Path

import gostreport
from tests.support import bevel, novikov, word
from tests.support.pages import read_pages
from tests.support.readback import check_sheet


def sheets(count):
    """Yield a name and a Word file for `count` gears of each standard, from the middle and the edges of its scope."""
    looks = itertools.cycle(itertools.product(("exact", "standard"), ("ru", "en"), ("strict", "strict", "compact")))
    for standard, wild in ((bevel, bevel.wild_gears), (novikov, novikov.extreme_gears)):
        gears = [*standard.sound_gears(15, count - count // 2), *wild(15, count // 2)]
        for number, (gear, (arithmetic, lang, layout)) in enumerate(zip(gears, looks, strict=False)):
            try:
                report = gostreport.calculate(standard.case(arithmetic, {"layout": layout}, **gear))
            except gostreport.CaseError:
                continue
            docx = report.to_docx(lang=lang)
            if number < count - count // 2:
                check_sheet(docx, digits=1)
            yield f"{standard.__name__.rpartition('.')[2]}{number}-{layout}-{arithmetic}-{lang}", docx


def main(count=8):
    files = dict(sheets(count))
    with tempfile.TemporaryDirectory() as folder:
        pdfs = word.converted(Path(folder), **files)
    faults = 0
    for name, docx in files.items():
        pages = read_pages(pdfs[name])
        crossed, errors = word.crossings(pages), word.contents_errors(docx, pages)
        faults += len(crossed)
        print(
            f"{name}: {len(pages)} pages; crossed {crossed}; contents right {errors.count(0)} of {len(errors)}", errors
        )
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
