"""What an earlier release read is read today to the same inputs, but for the corrections that the changelog lists."""

import json
from pathlib import Path

import pytest

from gostreport.cases.files import load_all
from tests.cases.odd_workbooks import content_of

READINGS = Path(__file__).with_name("readings")


def corrected(case, text):
    """Return a release's reading with the corrections made."""
    if "title" in case["document"]:
        case["document"]["title"] = case["document"]["title"].replace("⌀", "Ø")
    if case.get("accepted") == {"face_width_cone": "нет"}:
        del case["accepted"]
    if "21,97±0,01 см" in text:
        case["drawing"] = dict.fromkeys(case["drawing"], 219.7)
    # 1.0.0 passed over this column. It is printed now, and the commands say so.
    if "remarks" in text:
        case["document"].setdefault("remarks", "ask the shop" if "ask the shop" in text else "7")
    return case


@pytest.mark.parametrize(
    ("release", "count"),
    [
        ("1.0.0", 302),
        ("1.1.0", 235),
        pytest.param("1.0.0-workbooks", 74, marks=pytest.mark.slow),
        pytest.param("1.1.0-workbooks", 155, marks=pytest.mark.slow),
    ],
)
def test_files_that_a_release_read(release, count):
    files = [json.loads(line) for line in (READINGS / f"{release}.jsonl").read_text(encoding="utf-8").splitlines()]
    assert len(files) == count
    for file in files:
        read = load_all(Path(file["name"]), content_of(file))
        today = [str(it) if isinstance(it, Exception) else it.normalised() for it in read]
        assert today == [corrected(it, file.get("text", "")) for it in file["cases"]], file
