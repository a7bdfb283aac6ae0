"""Freeze samples of the running version, once, as it is released: python -m tools.release

With `--records COUNT FILE` it writes only a file of records, for `python -m tests.releases.replay`.
"""

import argparse
import contextlib
import itertools
import json
import lzma
import random
import shutil
import tempfile
import tomllib
from pathlib import Path

import gostreport
from gostreport.calc.conclusion import VERDICTS
from gostreport.cases.keys import vocabulary
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.parse import parse_case
from gostreport.cases.parts import BODIES, REVISIONS
from gostreport.records.stored import parse_sheet
from gostreport.standards import STANDARDS
from tests.releases.interface import interface
from tests.support import INPUTS, ROOT, bevel, novikov
from tests.support.keys import authority, detached, gost_identity, signer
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
#: Cases of the two kinds above, or examples, with more in their tables.
VARIED = {
    "revised": (
        "bevel-handbook",
        {
            "gear": {"confirmed": "point_widths, validity", "editions": "ГОСТ 2.405-75, ГОСТ 1758-81"},
            "revisions": [{"number": 1, "notice": "АБВГ.17-26", "date": "2026-11-02", "reason": "Уточнение ширины"}],
        },
    ),
    "own-tolerances": (
        "bevel-non-orthogonal",
        {"gear": {"accuracy_grade": "6-Ba", "j_n_min": 100, "T_s1": 80, "inspected_size": "outer_chord"}},
    ),
    "own-deviations": ("mitre", {"gear": {"accuracy_grade": "9-A", "chord_deviations1": [-0.1, -0.25], "decimals": 2}}),
    "other-rack": (
        "tie-in-shift",
        {"gear": {"alpha_n": 22.5, "accuracy_grade": "7-C", "inspected_size": "mean_chord"}},
    ),
    "trailing-zeros": ("bevel-existing", {"drawing": {"h_f1": "3,470", "d_ae1": "80,10", "R_e": "117,80"}}),
    "unrounded-module": ("moved-angle", {"mode": "check", "gear": {"m_te": 4.54}, "drawing": {"d_e2": 176.89}}),
    "unusual-input": ("mitre", {"mode": "check", "drawing": {"h_a1": 3.1, "h_a2": 3.1}}),
    "two-widths": (
        "short-span",
        {
            "gear": {"b1": 75, "b2": 70, "torque1": 900, "inspected_size": "both", "f_a": 40, "T_da1": 100},
            "pinion": {"shaft": "50k6", "shaft_length": 80, "chamfer": 2, "material": "Сталь 40Х ГОСТ 4543-2016"},
            "wheel": {"bore": "80H7", "hub_diameter": 130, "hub_length": 15, "roughness": "Ra 6,3"},
            "revisions": [{"number": 1, "notice": "АБВГ.18-26"}, {"number": 2, "reason": "Введена фаска"}],
        },
    ),
    "herringbone-forces": ("novikov-herringbone", {"gear": {"torque1": 5000, "confirmed": "novikov_rack"}}),
}
#: The measurements of worn pairs.
WORN = ("requests/worn-bevel", "requests/worn-novikov")
#: The sheets that are typeset and signed by the developer: a case, its arithmetic and `[document]`.
SHEETS = (
    ("far-side-cuts", "standard", {"lang": "ru"}),
    ("revised", "standard", {"lang": "ru", "detail": "summary", "layout": "strict", "agreed_position": "Заказчик"}),
    ("trailing-zeros", "exact", {"lang": "en", "detail": "summary", "frame": False}),
    ("two-widths", "standard", {"lang": "ru", "detail": "brief", "sections": "inputs, calculation, drawing_tables"}),
)
#: The sheets that also have a working drawing, each with its gear.
DRAWN = {"revised": "pinion", "two-widths": "wheel"}


def named_case(name, arithmetic, document=None):
    if name in HARD:
        return bevel.case(arithmetic, document, **HARD[name])
    if name in HARD_NOVIKOV:
        return novikov.case(arithmetic, document, **HARD_NOVIKOV[name])
    if name in VARIED:
        base, more = VARIED[name]
        return with_more(named_case(base, arithmetic, document), more)
    example = tomllib.loads((INPUTS / f"{name}.toml").read_text(encoding="utf-8"))
    return example | {"arithmetic": arithmetic, "document": document or {}}


def with_more(case, more):
    return case | {key: case.get(key, {}) | it if isinstance(it, dict) else it for key, it in more.items()}


def existing(case, number):
    """Return the check of a design's own drawing. Every third has a slip."""
    sheet, drawing = drawn(case)
    if number % 3 == 0:
        drawing = random.Random(number).choice(list(slips(sheet, drawing)))[1]
    return check_case(case, drawing, STYLES[number % 2])


def records(count, seed):
    """Yield the named cases in both arithmetics, then seeded ones from the middle and the corners of each scope.

    Every fifth of those is the check of an existing pair, and every third has an accuracy grade.
    """
    arithmetics = ("standard", "exact")
    named = [named_case(name, arithmetic) for name in (*HARD, *HARD_NOVIKOV, *VARIED) for arithmetic in arithmetics]
    named += (gostreport.identify(named_case(name, "exact"))[0].case for name in WORN)
    yield from (gostreport.calculate(case).record for case in named[:count])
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
    yield from itertools.islice(seeded_records(seeded), max(count - len(named), 0))


def seeded_records(cases):
    for number, case in enumerate(cases):
        if number % 3 == 0:
            case = with_more(case, {"gear": {"accuracy_grade": f"{5 + number % 7}-{'ABCD'[number % 4]}"}})
        with contextlib.suppress(gostreport.CaseError):
            yield gostreport.calculate(case if number % 5 else existing(case, number)).record


def unpinned(gear):
    return {key: value for key, value in gear.items() if key not in ("form", "d0", "b")}


def write_records(path, count, seed):
    lines = (json.dumps(record, ensure_ascii=False) + "\n" for record in records(count, seed))
    path.write_bytes(lzma.compress("".join(lines).encode(), preset=9))


def write_measurements(path):
    """Measurements have no record, so they are kept as they were read."""
    cases = [parse_case(named_case(name, "exact")).normalised() for name in WORN]
    path.write_text(json.dumps(cases, ensure_ascii=False) + "\n", encoding="utf-8")


def write_sheets(folder, keys):
    """Write the sheets and the drawings, each signed by the developer."""
    for number, (name, arithmetic, document) in enumerate(SHEETS, 1):
        document = document | {"designation": f"АБВГ.303100.{number:03} РР", "date": "2026-12-24"}
        drawings = {f"designation{gear}": f"АБВГ.722311.{number:02}{gear}" for gear in (1, 2)}
        case = with_more(named_case(name, arithmetic, document), {"gear": drawings})
        (folder / f"{name}-{arithmetic}-{document['lang']}.pdf").write_bytes(gostreport.calculate(case).to_pdf())
        if name in DRAWN:
            [drawing] = (it for it in gostreport.draw(case) if it.gear == DRAWN[name])
            (folder / f"drawing.{drawing.gear}.pdf").write_bytes(drawing.to_pdf())
    key = signer("developer").p12(keys / "key.p12")
    for pdf in sorted(folder.glob("*.pdf")):
        gostreport.sign(pdf, key, "developer", allow_failed=True)
    authority().pem(folder / "authority.pem")


def write_papers(folder, keys):
    """Write what goes with the revised sheet: its notice, its certifying sheet, and a detached GOST signature."""
    [sheet] = folder.glob("revised-*.pdf")
    (papers := folder / "papers").mkdir()
    designation = parse_sheet(sheet.read_bytes(), sheet).fields["designation"]
    before = named_case("bevel-handbook", "standard", {"designation": designation})
    before = gostreport.calculate(with_more(before, {"gear": {"K_be": 0.27}}))
    gostreport.notice(before.to_json().encode(), sheet, papers / "notice.pdf")
    gostreport.attest(sheet, papers / "attestation.pdf")
    certificate = gost_identity(keys, "gost")
    detached(sheet, certificate).rename(folder / f"{sheet.name}.approver.sig")
    with (folder / "authority.pem").open("ab") as trusted:
        trusted.write(certificate.read_bytes())


def keys_of(standard):
    """Return the keys of a case. A table whose keys are open goes by its own name."""
    bodies = (f"{table}.{field.key}" for table in BODIES for field in standard.drafter.fields)
    return [*(slot.path for slot in vocabulary(standard.id).slots), *bodies, *OPEN_TABLES, REVISIONS]


def write_names(path):
    """Write what `verify` must remember of this release: its keys, rows and checks, and how it words a verdict."""
    standards = {
        id: {
            "keys": " ".join(keys_of(standard)),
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
    if (released := ROOT / "tests" / "fixtures" / f"release-{gostreport.__version__}").exists():
        parser.error(f"{released} exists, and samples are never made again")
    # A run that fails leaves nothing behind.
    with tempfile.TemporaryDirectory() as scratch:
        (folder := Path(scratch, "samples")).mkdir()
        write_records(folder / "records.jsonl.xz", 200, seed=1)
        write_measurements(folder / "measurements.json")
        write_sheets(folder, keys=Path(scratch))
        write_papers(folder, keys=Path(scratch))
        (folder / "interface.json").write_text(json.dumps(interface(), ensure_ascii=False) + "\n", encoding="utf-8")
        shutil.copytree(folder, released)
    write_names(ROOT / "gostreport" / "records" / "releases" / f"{gostreport.__version__}.json")


if __name__ == "__main__":
    main()
