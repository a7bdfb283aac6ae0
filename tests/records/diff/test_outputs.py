"""The four formats, the visual page and the pytest helper. In each, users' text stays text."""

import html
import json
import pickle
import re
import tracemalloc
from xml.etree import ElementTree

import pytest

from gostreport import GostreportError
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, MODE
from gostreport.records.diff.job import diff
from gostreport.records.diff.visual import VisualPage
from gostreport.records.diff.wording import say_word
from gostreport.standards import STANDARDS
from gostreport.testing import assert_no_diff
from tests.support import ROOT

MARKUP = [
    '<script>alert("1")</script> & ]]>',
    "a | b \\| c `d`",
    "**bold** _it_ ~~gone~~ $x$",
    "[link](https://example.org) ![](x.png)",
    "@team #12 :smile: www.example.org",
    "{name} {{ 7*7 }} %s",
]
CONTROL = "a\x1b[31m\n::error::x\u202e\x00\ud800"


@pytest.fixture
def sides(record, put, tmp_path):
    """`sides(text)` returns two folders that differ by this text, wherever a record can hold one."""

    def make(text):
        name = re.sub(r"[/\x00\ud800]", "", text)
        for file in (f"old/{name}", "old/same", "new/same", "new/added"):
            put(f"{file}.json", record)
        record["case"]["document"]["title"] = text
        record["values"]["u"].update(value=text, text=text, formula=text, name={"ru": text, "en": text})
        put(f"new/{name}.json", record)
        return tmp_path / "old", tmp_path / "new"

    return make


@pytest.mark.parametrize("text", MARKUP)
def test_markdown(sides, text):
    markdown = diff(*sides(text)).to_markdown()
    code = r"`([^`|\\<]*)`|<code>((?:&#\d+;|[\w ])*)</code>"
    assert [span or html.unescape(tagged) for span, tagged in re.findall(code, markdown)].count(text) >= 3
    rest = re.sub(code, "", markdown)
    assert not re.search(r"[<>`\\\[\]@$~{]|www|smile|bold", rest)
    for table in re.findall(r"(?m)(?:^\|.*\n)+", markdown):
        assert len({line.count("|") for line in table.splitlines()}) == 1


@pytest.mark.parametrize("text", MARKUP)
def test_junit(sides, text):
    root = ElementTree.fromstring(diff(*sides(text)).to_junit().encode())
    assert {element.tag for element in root.iter()} == {"testsuites", "testsuite", "testcase", "failure"}
    assert (root[0].get("tests"), root[0].get("failures")) == ("3", "2")
    failures = {case.get("name"): case.find("failure") for case in root.iter("testcase")}
    assert (failures["same"], failures["added"].get("type")) == (None, "added")
    assert text in failures[text.replace("/", "")].text


@pytest.mark.parametrize("text", MARKUP)
def test_html(sides, text, tmp_path):
    VisualPage(tmp_path / "visual").write(diff(*sides(text))._reports, "en")
    page = (tmp_path / "visual/index.html").read_text(encoding="utf-8")
    assert "<script" not in page
    assert text in map(html.unescape, re.findall(r"<td[^>]*>([^<]*)</td>", page))


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_control_characters_reach_no_output(sides, lang):
    found = diff(*sides(CONTROL))
    for form in (found.to_text, found.to_markdown, found.to_junit, found.to_json):
        lines = form(lang=lang).split("\n")
        assert all(line.isprintable() and not line.lstrip().startswith("::") for line in lines)
    assert len(ElementTree.fromstring(found.to_junit(lang=lang).encode())[0]) == 3
    assert json.loads(found.to_json())["reports"][0]["inputs"][0]["new"] == CONTROL


def test_a_value_has_old_new_difference_unit_name_and_clause(case):
    found = diff(case, case | {"gear": case["gear"] | {"m_te": 10.5}})
    assert re.search(r"d_e1 +200.0000 +210.0000 +\+10.0000 +mm +Outer .*\[table 2, item 36\]", found.to_text())
    assert re.search(r"d_e1 +200,0000 +210,0000 +\+10,0000 +мм +Внешний .*\[табл. 2, п. 36\]", found.to_text(lang="ru"))
    assert "| `d_e1` | 200.0000 | 210.0000 | +10.0000 | mm | Outer " in found.to_markdown()
    with pytest.raises(GostreportError, match="ru, en"):
        found.to_text(lang="de")


def test_the_pytest_helper(case, record, put, tmp_path):
    baseline = put("my baseline/a.json", record)
    assert_no_diff(baseline, case)
    case["gear"]["b"] = 74
    with pytest.raises(AssertionError) as caught:
        assert_no_diff(baseline.parent, put("a.json", case))
    first, *_, last = str(caught.value).splitlines()
    assert first.startswith("Reports differ: 1 changed")
    assert re.search(r"b +75 +74 +mm +Face width", str(caught.value))
    assert last.endswith(f"gostreport diff '{baseline.parent}' {tmp_path}/a.json --accept")
    with pytest.raises(GostreportError, match="--accept"):
        assert_no_diff(tmp_path / "missing", case)


def test_russian_output_has_no_english_words(case, record, put):
    record["values"]["d_ae1"]["formula"] = "d_e + 0.5 arctan(cot δ)"
    record["case"]["document"]["title"] = "right"
    case["gear"] |= {"hand": "left", "cutting": "single", "x_n1": 0.45, "hardened": True}
    case |= {"arithmetic": "exact", "frame": False, "detail": "brief"}
    novikov = {"standard": "17744", "gear": {"z1": 20, "z2": 80, "m": 4, "beta": 15}}
    for new in (novikov, case):
        text = diff(put("old.json", record), new).to_text(lang="ru")
        # A line begins with a key or an id. The title is the user's own word.
        rest = re.sub(r"(?m)^ +[\w.]+ |^Теперь .*|document\.title +right", "", re.sub(r"title +right", "", text))
        assert set(re.findall(r"(?<![\w.])[A-Za-z_]*[a-z]{4,}\w*", rest)) <= {"arctg", "arcsin", "arccos"}
    assert "d_e + 0,5 arctg(ctg δ)" in text
    assert re.search(r"hand +правое +левое", text) and re.search(r"title +right", text)


def test_every_choice_and_every_word_of_a_record_has_its_russian():
    """A new one goes into records/diff/wording.py."""
    fields = [ARITHMETIC, MODE, *DOCUMENT, *(field for standard in STANDARDS.values() for field in standard.fields)]
    choices = {choice for field in fields if field.key != "lang" for choice in field.choices}
    records = (json.loads(path.read_bytes()) for path in (ROOT / "tests/baseline").glob("*.json"))
    values = [(id, entry["value"]) for record in records for id, entry in record["values"].items()]
    choices |= {value for id, value in values if isinstance(value, str) and id != "accuracy_grade"}
    assert [it for it in choices if re.search("[a-z]", say_word(it, "ru"))] == []


def test_differences_that_outgrow_memory_read_the_same(sides, monkeypatch):
    folders = sides("text")
    expected = diff(*folders).to_json()
    monkeypatch.setattr("gostreport.records.diff.spool._IN_MEMORY", 1)
    found = diff(*folders)
    assert found.to_json() == pickle.loads(pickle.dumps(found)).to_json() == expected


@pytest.mark.slow
def test_only_one_pair_of_reports_is_in_memory(record, put, tmp_path):
    def peak(count):
        for n in range(count):
            put(f"{count}/{n}.json", record)
        tracemalloc.start()
        try:
            assert len(diff(tmp_path / str(count), tmp_path / str(count)).statuses) == count
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(12) < 1.3 * peak(3)
