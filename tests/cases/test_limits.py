"""Past its limits a file is refused quickly; within them it is read quickly."""

import io
import subprocess
import sys
import time
import zipfile

import pytest

from tests.support import INPUTS

HEADER = "standard;z1;z2;m_te;beta_n\n"
ROW = "19326;20;50;10;35\n"
ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name, content in parts.items():
            book.writestr(name, content)
    return file.getvalue()


PAST = {
    "size.toml": (lambda: "#\n" * 60_000, "over 100 KB"),
    "size.csv": (lambda: bytes(11 * 2**20), "over 10 MB"),
    "deep.toml": (lambda: "a = " + "[\n" * 20_000, "nested over 8 levels"),
    "dotted.toml": (lambda: "a" + ".a" * 1_500 + " = 1", "nested over 8 levels"),
    "long.toml": (lambda: "a" + ".a" * 40_000 + " = 1", "line 1: over 4000 characters"),
    "spaces.toml": (lambda: (" " * 3_900 + "\n") * 20 + "a = 1", "unknown key"),
    "deep.json": (lambda: "[" * 90_000, "nested over 8 levels"),
    "nine.json": (lambda: "[" * 12 + "]" * 12, "nested over 8 levels"),
    "many.json": (lambda: str([1] * 20_000), "over 2000 values"),
    "deep.yaml": (lambda: "a: " + "[" * 90_000, "nested over 8 levels"),
    "many.yaml": (lambda: "- 1\n" * 20_000, "over 2000 values"),
    "aliases.yaml": (lambda: ALIASES, "line 1: YAML's anchors, aliases"),
    "cases.csv": (lambda: HEADER + ROW * 10_001, "over 10000 cases"),
    "rows.csv": (lambda: HEADER + ROW * 400_000, "over 20000 rows"),
    "empty-rows.csv": (lambda: HEADER + "\n" * 9_000_000 + ROW, "over 20000 rows"),
    "columns.csv": (lambda: "x;" * 4_000_000, "2000 columns"),
    "cell.csv": (lambda: HEADER + "x" * 5_000_000, "line 2"),
    "unpacked.xlsx": (lambda: zipped({"a.xml": bytes(51 * 2**20)}), "the workbook is too large"),
    "elements.xlsx": (lambda: zipped({"a.xml": b"<a>" + b"<b/>" * 2_000_000}), "the workbook is too large"),
    "deep.xlsx": (lambda: zipped({"a.xml": b"<a>" * 100_000}), "the workbook is too large"),
    "parts.xlsx": (lambda: zipped(dict.fromkeys(map(str, range(1_001)), b"")), "the workbook is too large"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", PAST)
def test_past_a_limit(refused, name):
    make, message = PAST[name]
    content, start = make(), time.process_time()
    assert message in refused(name, content)
    assert time.process_time() - start < 2


@pytest.mark.parametrize("address", ["A20001", "XFD1", "ALL1001"])
def test_a_value_far_out_in_a_sheet(refused, workbook, address):
    assert "clear the far cells" in refused("t.xlsx", workbook([], lambda sheet: sheet.__setitem__(address, 1)))


def test_a_thousand_rows(gears):
    rows = [f"case {n};19326;{17 + n % 9};{40 + n % 31};{4 + n / 1000};3{n % 10}°{n % 60}′" for n in range(1000)]
    start = time.process_time()
    got = gears("t.csv", "name;" + HEADER + "\n".join(rows).replace(".", ","))
    assert time.process_time() - start < 2
    assert [gear["m_te"] for gear in got] == [round(4 + n / 1000, 3) for n in range(1000)]


def test_toml_and_csv_import_neither_yaml_nor_openpyxl():
    code = (
        "import sys, pathlib, gostreport.cli.main; from gostreport.cases.files import load_cases;"
        "print([len(load_cases(pathlib.Path(path))) for path in sys.argv[1:]], {'yaml', 'openpyxl'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", code, INPUTS / "series.csv", INPUTS / "appendix7-1.toml"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "[3, 1] set()\n"
