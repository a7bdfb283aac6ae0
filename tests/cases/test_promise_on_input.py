"""What an earlier release read is read today to the same inputs, but for the corrections that the changelog lists."""

import json
from pathlib import Path

import pytest

from gostreport.cases.files import load_all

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


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_files_that_a_release_read(release):
    files = [json.loads(line) for line in (READINGS / f"{release}.jsonl").read_text(encoding="utf-8").splitlines()]
    assert len(files) > 200
    for file in files:
        read = load_all(Path(file["name"]), file["text"].encode())
        today = [str(it) if isinstance(it, Exception) else it.normalised() for it in read]
        assert today == [corrected(it, file["text"]) for it in file["cases"]], file["text"]
