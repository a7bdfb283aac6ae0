"""Freeze samples of the running version, once, as it is released: python -m tools.release

With `--records COUNT FILE` it writes only a file of records, for `python -m tests.releases.replay`.
"""

import argparse
import itertools
import json
import lzma
import random
import tempfile
import tomllib
from pathlib import Path

import gostreport
from gostreport.calc.conclusion import VERDICTS
from gostreport.cases.keys import vocabulary
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.parts import BODIES, REVISIONS
from gostreport.standards import STANDARDS
from tests.releases.interface import interface
from tests.support import INPUTS, ROOT, bevel, novikov
from tests.support.archives import PAIR
from tests.support.keys import authority, signer
from tests.support.round_trip import STYLES, check_case, drawn, slips

#: Bevel pairs whose choices are hard, and so the likeliest to change between releases.
HARD = {
    "far-side-cuts": {"z1": 15, "z2": 116, "m_n": 5, "beta_n": 25},
    "tiny-head": {"z1": 10, "z2": 48, "m_n": 3, "beta_n": 10},
    "shallow-head": {"z1": 20, "z2": 20, "m_n": 6, "beta_n": 10},
    "unknown-depth": {"z1": 12, "z2": 30, "m_n": 4, "beta_n": 10},
    "dash-in-K_a": {"z1": 13, "z2": 32, "m_n": 4, "beta_n": 0},
    "form-III-angle": {"z1": 30, "z2": 189, "m_n": 2.5, "beta_n": 10},
    "lost-module": {"z1": 20, "z2": 63, "m_n": 5.5, "beta_n": 35},
    "lost-module-2": {"z1": 17, "z2": 85, "m_n": 3, "beta_n": 35},
    "moved-angle": {"z1": 14, "z2": 39, "m_te": 4.5357, "b": 25.4, "beta_n": 35, "x_tau1": 0.092, "K_l": 1},
    "fine-pitch": {"z1": 20, "z2": 40, "m_te": 2.5, "beta_n": 35, "b": 16},
    "zero-angle": {"z1": 20, "z2": 20, "m_n": 3, "beta_n": 0},
    "wide-form-III": {"z1": 20, "z2": 60, "m_n": 10, "beta_n": 35, "form": "III", "d0": 400},
    "largest-head": {"z1": 27, "z2": 64, "m_n": 25, "beta_n": 35},
    "tie-in-shift": {"z1": 33, "z2": 44, "m_n": 6, "beta_n": 35},
    "mitre": {"z1": 17, "z2": 17, "m_n": 4, "beta_n": 35},
}
HARD_NOVIKOV = {
    "wide-face": {"z1": 18, "z2": 72, "m": 4, "a": 181},
    "short-span": {"z1": 20, "z2": 80, "m": 4, "beta": 15, "z_n1": 2},
    "default-span": {"z1": 20, "z2": 100, "m": 3, "beta": 22},
}
#: The sheets that are typeset and signed by the developer: a hard case or an example, its arithmetic and `[document]`.
SHEETS = (
    ("far-side-cuts", "standard", {"lang": "ru"}),
    ("moved-angle", "exact", {"lang": "en", "detail": "brief", "layout": "strict"}),
    ("bevel-existing", "standard", {"lang": "ru", "detail": "brief"}),
    ("short-span", "standard", {"lang": "ru", "layout": "strict", "version": "2", "purpose": "Привод конвейера."}),
    ("novikov-existing", "exact", {"lang": "en", "detail": "brief", "frame": False}),
)


def hard_case(name, arithmetic, document=None):
    if name in HARD:
        return bevel.case(arithmetic, document, **HARD[name])
    if name in HARD_NOVIKOV:
        return novikov.case(arithmetic, document, **HARD_NOVIKOV[name])
    example = tomllib.loads((INPUTS / f"{name}.toml").read_text(encoding="utf-8"))
    return example | {"arithmetic": arithmetic, "document": document or {}}


def existing(case, number):
    """Return the check of a design's own drawing. Every third has a slip."""
    sheet, drawing = drawn(case)
    if number % 3 == 0:
        drawing = random.Random(number).choice(list(slips(sheet, drawing)))[1]
    return check_case(case, drawing, STYLES[number % 2])


def records(count, seed):
    """Yield the hard cases in both arithmetics, then seeded ones from the middle and the corners of each scope.

    Every fifth is the check of an existing pair.
    """
    arithmetics = ("standard", "exact")
    hard = [hard_case(name, arithmetic) for name in (*HARD, *HARD_NOVIKOV) for arithmetic in arithmetics]
    sources = [
        (bevel, bevel.sound_gears(seed, 10**6)),
        (bevel, map(unpinned, bevel.sound_gears(seed + 1, 10**6))),
        (bevel, bevel.wild_gears(seed, 10**6)),
        (novikov, novikov.sound_gears(seed, 10**6)),
        (bevel, bevel.ordinary_gears(seed, 10**6)),
        (bevel, map(unpinned, bevel.sound_gears(seed + 2, 10**6))),
        (novikov, novikov.extreme_gears(seed, 10**6)),
    ]
    turns = zip(itertools.cycle(sources), itertools.cycle(arithmetics))
    seeded = (standard.case(arithmetic, **next(gears)) for (standard, gears), arithmetic in turns)
    for number, case in enumerate(itertools.chain(hard, seeded)):
        try:
            yield gostreport.calculate(case if number < len(hard) or number % 5 else existing(case, number)).record
        except gostreport.CaseError:
            continue
        if not (count := count - 1):
            return


def unpinned(gear):
    return {key: value for key, value in gear.items() if key not in ("form", "d0", "b")}


def write_records(path, count, seed):
    lines = (json.dumps(record, ensure_ascii=False) + "\n" for record in records(count, seed))
    path.write_bytes(lzma.compress("".join(lines).encode(), preset=9))


def write_sheets(folder):
    with tempfile.TemporaryDirectory() as keys:
        key = signer("developer").p12(Path(keys, "key.p12"))
        for number, (name, arithmetic, document) in enumerate(SHEETS, 1):
            document = document | {"designation": f"АБВГ.303100.{number:03} РР", "date": "2026-12-24"}
            pdf = folder / f"{name}-{arithmetic}-{document['lang']}.pdf"
            pdf.write_bytes(gostreport.calculate(hard_case(name, arithmetic, document)).to_pdf())
            gostreport.sign(pdf, key, "developer", allow_failed=True)
        for drawing in gostreport.draw(tomllib.loads(PAIR)):
            (pdf := folder / f"drawing.{drawing.gear}.pdf").write_bytes(drawing.to_pdf())
            gostreport.sign(pdf, key, "developer")
    authority().pem(folder / "authority.pem")


def write_names(path):
    """Write what `verify` must remember of this release: its keys, rows and checks, and how it words a verdict."""
    standards = {
        id: {
            "keys": " ".join([*(slot.path for slot in vocabulary(id).slots), *OPEN_TABLES, *BODIES, REVISIONS]),
            "rows": " ".join(standard.terms),
            "checks": " ".join(standard.rules),
        }
        for id, standard in STANDARDS.items()
    }
    verdicts = {verdict: [text.ru, text.en] for verdict, text in VERDICTS.items()}
    text = json.dumps({"verdicts": verdicts, "standards": standards}, ensure_ascii=False, indent=2)
    path.write_text(text + "\n", encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", nargs=2, metavar=("COUNT", "FILE"))
    if only := parser.parse_args().records:
        write_records(Path(only[1]), int(only[0]), seed=2)
        return
    # A second run fails here: samples are never made again.
    (folder := ROOT / "tests" / "fixtures" / f"release-{gostreport.__version__}").mkdir()
    write_records(folder / "records.jsonl.xz", 200, seed=1)
    write_sheets(folder)
    (folder / "interface.json").write_text(json.dumps(interface(), ensure_ascii=False) + "\n", encoding="utf-8")
    write_names(ROOT / "gostreport" / "records" / "releases" / f"{gostreport.__version__}.json")


if __name__ == "__main__":
    main()
