"""Seeded files of cases, typed in many ways. Run as a script, it prints how a release reads them.

    PYTHONPATH=EXPORT_OF_THE_RELEASE python -P tests/cases/odd_files.py > tests/cases/readings/VERSION.jsonl

Each line holds its file's text, so a stored reading does not depend on this generator, and is never made again.
"""

import json
import random
import tempfile
from pathlib import Path

SEED, COUNT = 28, 400
#: For each key: its labels, and its values.
BEVEL = [
    (["z1", "Z1", "z_1", "Число зубьев шестерни"], [20, "17", "20,0", "23 шт"]),
    (["z2", "Z2", "z 2", "Число зубьев колеса"], [50, "47", " 58 "]),
    (["m_te", "mte", "M_TE", "m_te, мм", "m_te (mm)"], [10, 8.5, "8,5", "1 см", "0.4 in", "1e1", "10 мм"]),
    (["beta_n", "β_n", "BETA_N", "βn, град"], [35, "35°", "33°16′34″", "30 15", "0,6 рад", "30:30", "35*", "25d30m"]),
]
BEVEL_EXTRAS = [
    (["b", "B", "В", "b, см", "Ширина венца"], [7, "7,5", "70 мм", '2.5"', "7."]),
    (["hand", "Hand"], ["left", "Правое", "RH", "левая"]),
    (["Sigma", "Σ", "sigma"], [90, "80°", "100 град"]),
    (["hardened"], [True, "да", "нет", "ЛОЖЬ", 1]),
    (["d0_stock"], ["250; 315", "315, 400", "1 000", "[250; 400]", "12 in; 16 in", 400]),
    (["torque1"], [500, "1 200", "0,5 кН·м", "50 кгс·м"]),
    (["x_n1", "xn1"], [0.26, "+0,3", ".2", "−0,1"]),
]
NOVIKOV = [
    *BEVEL[:2],
    (["m", "M", "m, мм"], [5, "5,0", "0,5 см"]),
    (["a", "A", "А", "a (mm)"], [200, "0,22 м", "2e2", "225 мм"]),
    (["b", "B", "b, мм"], [80, "80,5", "9 см"]),
]
NOVIKOV_EXTRAS = [BEVEL_EXTRAS[1], (["herringbone"], [False, "да", "no"])]
DOCUMENT = [
    (
        ["title", "Title"],
        ["pair\ninput", "a\toutput", "left\right", 'ООО "Вал"', "a; b, c", "x\\y", "Ø40", "Вал ⌀40", 12],
    ),
    (["date", "Дата"], ["2026-12-21", "21.12.2026", "21 декабря 2026 г.", "21/12/2026"]),
    (["designation"], ["АБВГ.000000.000 РР", "№ 7", "=1+1", " a  b "]),
    (["developer", "Разраб."], ["N. N.", "Н.\u00a0Н."]),
]
#: What only a spreadsheet has.
COLUMNS = [
    (["Примечание", "Remarks", "remarks", "# own", "№"], ["ask the shop", "7"]),
    (["drawing.d_a1", "drawing.d_ae1", "чертёж: d_ae1"], ["219,7", "2.2e2", "219,7h11", "219,7±0,1", "21,97±0,01 см"]),
    (["accepted.face_width_cone"], ["опыт", "да", "нет", "-"]),
]


def files():
    """Yield each file's name and text."""
    dice = random.Random(SEED)

    def some(keys, share=1.0):
        # Most labels are plain, so that one odd label does not hide the others.
        chosen = (key for key in keys if dice.random() < share)
        return {dice.choice([labels[0], dice.choice(labels)]): dice.choice(values) for labels, values in chosen}

    for number in range(COUNT):
        standard, keys, extras = dice.choice([("19326", BEVEL, BEVEL_EXTRAS), ("17744", NOVIKOV, NOVIKOV_EXTRAS)])
        top = {"standard": dice.choice(["", "GOST ", "ГОСТ ", "гост-"]) + standard}
        gear, document = some(keys) | some(extras, 0.3), some(DOCUMENT, 0.4)
        form = dice.choice(["json", "yaml", "toml", "csv", "tsv"])
        if form in ("json", "yaml"):
            text = json.dumps(top | {"document": document, "gear": gear}, ensure_ascii=False)
        elif form == "toml":
            text = "\n".join([*_pairs(top), "[document]", *_pairs(document), "[gear]", *_pairs(gear)])
        else:
            cells = top | gear | document | some(COLUMNS, 0.3)
            rows = dice.choice([[cells.keys(), cells.values()], cells.items()])
            text = "\n".join((";" if form == "csv" else "\t").join(map(_cell, row)) for row in rows)
        yield f"{number}.{form}", text


def _pairs(table):
    return [" = ".join(json.dumps(it, ensure_ascii=False) for it in pair) for pair in table.items()]


def _cell(value):
    text = str(value)
    return '"' + text.replace('"', '""') + '"' if set(text) & set('";\t\r\n') else text


def main():
    from gostreport.cases.load import load_cases

    with tempfile.TemporaryDirectory() as folder:
        for name, text in files():
            (path := Path(folder, name)).write_bytes(text.encode())
            cases = load_cases(path)
            if not any(isinstance(it, Exception) for it in cases):
                line = {"name": name, "text": text, "cases": [it.normalised() for it in cases]}
                print(json.dumps(line, ensure_ascii=False))


if __name__ == "__main__":
    main()
