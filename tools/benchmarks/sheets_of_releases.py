"""Typeset seeded sheets with whichever release is on the path: python sheets_of_releases.py FOLDER COUNT SEED

It uses only what 1.0.0 exported, so `tools.benchmarks.page_edits` can be given sheets of every release.
"""

import random
import sys
from pathlib import Path

import gostreport


def gear_of(standard, choose):
    z1 = choose.randint(12, 28)
    gear = {"z1": z1, "z2": int(z1 * choose.uniform(1.1, 4.5))}
    if standard == "GOST 17744-72":
        return gear | {"m": choose.choice((2.5, 4, 6.3, 10)), "beta": choose.randint(11, 22)}
    module = {choose.choice(("m_n", "m_te")): choose.choice((3, 4, 5, 8, 10))}
    return gear | module | {"beta_n": choose.choice((10, 25, 35, 35)), "hand": choose.choice(("left", "right"))}


def case_of(number, choose):
    standard = ("GOST 19326-73", "GOST 17744-72")[number % 2]
    document = {"designation": f"АБВГ.303100.{number:03} РР", "lang": choose.choice(("ru", "ru", "en"))}
    if number % 7 > 1:
        document["detail"] = "brief"
    if number % 5 == 4:
        document["frame"] = False
    if number % 3:
        document |= {"revision": "2", "date": "2026-11-02", "organization": "Бюро № 7", "title": "Привод 2-й ступени"}
    if number % 4 > 1 and gostreport.__version__ != "1.0.0":
        document["layout"] = "strict"
    arithmetic = choose.choice(("standard", "exact"))
    return {"standard": standard, "arithmetic": arithmetic, "document": document, "gear": gear_of(standard, choose)}


def main(folder, count, seed):
    choose = random.Random(seed)
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(count):
        pdf = gostreport.calculate(case_of(number, choose)).to_pdf()
        (folder / f"{gostreport.__version__}-{seed}-{number:02}.pdf").write_bytes(pdf)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
