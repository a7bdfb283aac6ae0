"""A batch: what it reads, what it refuses, and what stops it."""

import gc
import json
import weakref

import pytest

import gostreport
from gostreport.base.system import collector_paused
from gostreport.batch import build_case
from tests.support.batch import BAD, CHANGED, FAILING, PASSING, write_cases, write_table


def build(paths, out, **options):
    return gostreport.build(paths, out, **{"formats": ["json"], **options})


def test_files_folders_and_tables_are_built_in_order(tmp_path):
    write_cases(tmp_path / "line" / "deep", b=FAILING)
    folder = write_cases(tmp_path / "line", a=PASSING)
    table = write_table(tmp_path / "table.csv", ("first", 20), ("second", 21))
    single = write_cases(tmp_path, single=CHANGED) / "single.toml"

    outcomes = build([single, folder, table], out := tmp_path / "new" / "out")

    assert [outcome.name for outcome in outcomes] == ["single", "a", "b", "first", "second"]
    assert [outcome.files for outcome in outcomes] == [(out / f"{outcome.name}.json",) for outcome in outcomes]
    assert [outcome.verdict for outcome in outcomes[1:3]] == ["pass", "fail"]
    assert (out / "single.json").read_text(encoding="utf-8") == gostreport.calculate(single).to_json()
    assert json.loads((out / "second.json").read_bytes())["values"]["z1"]["value"] == 21


def test_a_bad_case_stops_no_other(tmp_path):
    folder = write_cases(tmp_path / "in", a=BAD, b=PASSING, c="not = [toml")
    table = write_table(tmp_path / "table.csv", ("wrong", "many"), ("right", 20))
    (empty := tmp_path / "empty").mkdir()

    outcomes = build([tmp_path / "absent.toml", empty, tmp_path / ("x" * 300), folder, table], tmp_path / "out")

    assert [outcome.verdict for outcome in outcomes] == [None] * 4 + ["pass", None, None, "pass"]
    assert all(outcome.source in str(outcome.error) for outcome in outcomes if not outcome.verdict)
    assert "holds no case" in str(outcomes[1].error)
    assert isinstance(outcomes[3].error, gostreport.CaseError)
    assert sorted(file.name for file in (tmp_path / "out").glob("*.json")) == ["b.json", "right.json"]


def test_a_fault_of_the_program_stops_no_other_case(tmp_path, monkeypatch):
    monkeypatch.setattr(build_case, "render", lambda computed, *_: b"{}" if computed.case.name == "b" else 1 / 0)
    first, second = build(write_cases(tmp_path / "in", a=PASSING, b=PASSING), tmp_path / "out")
    assert "a.toml: the program itself failed (ZeroDivisionError" in str(first.error)
    assert second.verdict == "pass"


def test_a_file_that_cannot_be_written_stops_no_other_case(tmp_path):
    (tmp_path / "out" / "a.json").mkdir(parents=True)
    first, second = build(write_cases(tmp_path / "in", a=PASSING, b=PASSING), tmp_path / "out")
    assert "a.json: cannot be written" in str(first.error)
    assert second.verdict == "pass"


@pytest.mark.parametrize(("one", "other"), [("pair", "pair"), ("pair", "PAIR"), ("бой", "бои\u0306")])
def test_two_cases_that_would_write_the_same_file_are_both_refused(tmp_path, one, other):
    write_cases(tmp_path / "in" / "1", **{one: PASSING})
    write_cases(tmp_path / "in" / "2", **{other: FAILING})
    write_cases(tmp_path / "in" / "3", third=PASSING)

    first, second, _ = build(tmp_path / "in", tmp_path / "out")

    assert f"{second.source} would write files named" in str(first.error)
    assert f"{first.source} would write files named" in str(second.error)
    assert [file.name for file in (tmp_path / "out").glob("*.json")] == ["third.json"]


def test_a_file_named_twice_is_built_once(tmp_path):
    folder = write_cases(tmp_path / "in", a=PASSING)
    outcomes = build([folder, folder / "a.toml", folder / ".." / "in" / "a.toml"], tmp_path / "out")
    assert [outcome.verdict for outcome in outcomes] == ["pass"]


def test_a_name_that_is_too_long_for_its_outputs_is_refused(tmp_path):
    (case := tmp_path / ("x" * 252)).write_text(PASSING, encoding="utf-8")
    (outcome,) = build(case, tmp_path / "out")
    assert "cannot name a file" in str(outcome.error)


@pytest.mark.parametrize("out", [".", "out"])
def test_results_inside_the_input_folder_are_not_taken_for_cases(tmp_path, out):
    write_cases(tmp_path, a=PASSING, b=FAILING)
    build(tmp_path, tmp_path / out)
    assert [(outcome.name, outcome.skipped) for outcome in build(tmp_path, tmp_path / out)] == [
        ("a", True),
        ("b", True),
    ]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"formats": ["json", "odt"]}, "'odt' will not do"),
        ({"formats": []}, "no format"),
        ({"jobs": 0}, "jobs: 0 will not do"),
        ({"lang": "de"}, "'de' will not do"),
        ({"templates": "absent"}, "no such folder of templates"),
        ({"templates": ".", "out": "."}, "this is the folder of templates"),
        ({"out": "a.toml"}, "the folder cannot be made"),
        ({"paths": []}, "no file or folder"),
    ],
)
def test_a_wrong_call_raises_and_writes_nothing(tmp_path, monkeypatch, options, words):
    monkeypatch.chdir(write_cases(tmp_path, a=PASSING))
    with pytest.raises(gostreport.GostreportError, match=words):
        build(**{"paths": ["a.toml"], "out": "out", **options})
    assert [file.name for file in tmp_path.iterdir()] == ["a.toml"]


def test_the_collector_rests_during_a_sheet_and_frees_it_before_the_next(tmp_path, monkeypatch):
    class Page:
        def __init__(self):
            self.boxes = [[self] for _ in range(150_000)]

    pages, seen = [], []

    def render(*_):
        seen.append((gc.isenabled(), [page for page in pages if page()]))
        pages.append(weakref.ref(Page()))
        return b"{}"

    monkeypatch.setattr(build_case, "render", render)
    with collector_paused():
        build(write_cases(tmp_path / "in", a=PASSING, b=PASSING), tmp_path / "out")
    assert seen == [(False, []), (False, [])]
    assert gc.isenabled()
