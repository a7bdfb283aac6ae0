"""Seeded workbooks, and requests for `suggest`. Run as a script, it prints how a release reads them.

    PYTHONPATH=EXPORT_OF_THE_RELEASE python tests/cases/odd_workbooks.py > tests/cases/readings/VERSION-workbooks.jsonl

Each line holds its file's text or cells, so a stored reading is never made again.
"""

import io
import json
import random
import tempfile
from pathlib import Path

import openpyxl

SEED, COUNT = 12, 200
#: For each key: its labels, and its values. A list is a number with its cell's format.
TEETH = [
    (["z1", "Z1", " z1 ", "Число зубьев\nшестерни"], [20, 17.0, "23", [20, "000"], [18, '0" шт"']]),
    (["z2", "Z 2", "Число зубьев колеса"], [50, "47 ", [58, "0.00"]]),
]
BEVEL = [
    *TEETH,
    (["m_te", "M_TE", "m_te,\nмм", "m_te [мм]"], [10, 8.5, "8,5", [0.8, '0.0" см"'], [6.8293, "0.00"], [5, "@"]]),
    (["beta_n", "β_n", "βn, град"], [35, "33°16′34″", [30, '0"°"'], [25.5, "0.0\\°"], 35.00000000000001]),
]
NOVIKOV = [
    *TEETH,
    (["m", "m, мм"], [5, "5,0"]),
    (["a", "A"], [200, [225, "#,##0"]]),
    (["b", "B"], [80, [80.5, "# ?/?"]]),
]
BEVEL_EXTRAS = [
    (["hardened"], [True, False, "ИСТИНА", 0]),
    (["form"], [1, "II", 2.0]),
    (["x_n1"], [0.26, [0.26, "0%"], [-0.1, "+0.00;-0.00"], "-"]),
    (["chord_deviations1"], ["-0,07; -0,18", -0.1, "-0.07, -0.18"]),
    (["d0_stock"], [400, "250;\n315"]),
    (["accuracy_grade"], [7, "8-7-7-B"]),
    (["drawing.d_ae1", "Чертёж: d_ae1"], [219.7, [219.7, '"Ø"0.00'], "219,7 -0,1/-0,3", "219,7*", "219,7±0,1"]),
    (["accepted.face_width_cone"], ["по опыту", "да", "—"]),
]
COMMON = [
    (["name", "Имя"], ["pair", 12, 1.5, [7, "000"]]),
    (["date", "Дата"], [[46377, "dd.mm.yyyy"], [46377.5, "m/d/yy h:mm"], "21.12.2026"]),
    (["revision"], [1, "2", 3.0]),
    (["Примечание", "# own", "№ п/п", "Comment"], ["d_e2 = 280", 7]),
]
REQUEST = [(["u", "U", "Передаточное число"], [2.5, "3,15", 4, "2."])]
SIZES = {
    "19326": (["d_e2", "de2", "D_E2", "d_e2, мм", "R_e", "d_e1"], [280, "Ø200", "16 см", "8 in"]),
    "17744": (["a", "A", "a (mm)"], [200, "0,25 м", "315"]),
}
REQUEST_EXTRAS = [
    (["u_tolerance", "size_tolerance"], [3, "1,5"]),
    (["count"], [5, "3", 4.0]),
    (["modules"], ["4; 5; 6,3", "4.5, 5", 5]),
    (["hand"], ["левое", "RH"]),
    (["z1", "Z1"], [17, "20"]),
    (["b", "B"], [40, "4,5 см"]),
]


def workbook_of(sheet):
    """Return the bytes of a workbook that has these `rows`, and these `merged` ranges."""
    book = openpyxl.Workbook()
    book.active.title = sheet["title"]
    for number, row in enumerate(sheet["rows"], 1):
        for column, value in enumerate(row, 1):
            cell = book.active.cell(number, column)
            cell.value, cell.number_format = value if isinstance(value, list) else (value, "General")
    for cells in sheet["merged"]:
        book.active.merge_cells(cells)
    book.save(file := io.BytesIO())
    return file.getvalue()


def content_of(file):
    return workbook_of(file["sheet"]) if "sheet" in file else file["text"].encode()


def files():
    dice = random.Random(SEED)
    for number in range(COUNT):
        standard, is_request = dice.choice(["19326", "19326", "17744"]), number % 3 == 0
        top = [(["standard", "ГОСТ"], [int(standard), f"ГОСТ {standard}"])]
        if is_request:
            top.append((["mode", "Режим"], ["suggest", "Подбор"]))
            keys, extras = [*REQUEST, SIZES[standard]], REQUEST_EXTRAS
        else:
            keys, extras = (BEVEL, BEVEL_EXTRAS + COMMON) if standard == "19326" else (NOVIKOV, COMMON)
        keys = [*top, *keys, *(key for key in extras if dice.random() < 0.25)]
        labels = [dice.choice([labels[0], dice.choice(labels)]) for labels, _ in keys]
        cases = [[dice.choice(values) for _, values in keys] for _ in range(dice.choice([1, 2]))]
        form = dice.choice(["json", "yaml", "csv", "xlsx"]) if is_request else "xlsx"
        yield {"name": f"{number}.{form}"} | _saved(dice, form, labels, cases)


def _saved(dice, form, labels, cases):
    if form in ("json", "yaml"):
        pairs = list(zip(labels, cases[0], strict=True))
        return {"text": json.dumps(dict(pairs[:2]) | {"gear": dict(pairs[2:])}, ensure_ascii=False)}
    rows, merged = [labels, *cases], []
    if in_columns := dice.random() < 0.5:
        rows = [list(row) for row in zip(*rows, strict=True)]
    if form == "csv":
        return {"text": "\n".join(";".join(f'"{cell}"' for cell in row) for row in rows)}
    above = dice.choice([[], [], [[]], [["Исходные данные"], []], [["Заказ 17, K_be = 0,285"]]])
    if len(cases) == 2 and dice.random() < 0.5:
        # The two cases share their standard.
        top = len(above) + 1
        merged = [f"B{top}:C{top}" if in_columns else f"A{top + 1}:A{top + 2}"]
    return {"sheet": {"title": dice.choice(["Лист1", "Sheet 1"]), "rows": above + rows, "merged": merged}}


def main():
    from gostreport.cases import load

    # Release 1.0.0 had no requests.
    read = getattr(load, "load_all", load.load_cases)
    with tempfile.TemporaryDirectory() as folder:
        for file in files():
            (path := Path(folder, file["name"])).write_bytes(content_of(file))
            cases = read(path)
            if not any(isinstance(it, Exception) for it in cases):
                print(json.dumps(file | {"cases": [it.normalised() for it in cases]}, ensure_ascii=False))


if __name__ == "__main__":
    main()
