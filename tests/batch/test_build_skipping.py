"""An unchanged case is skipped, and anything that could change its files is noticed."""

import shutil

import pytest

import gostreport
from gostreport.batch import build_case
from gostreport.batch import skipping as fingerprint
from gostreport.batch.skipping import STATE_FILE
from tests.support import ROOT
from tests.support.batch import CHANGED, FAILING, PASSING, python, snapshot, write_cases, write_table


@pytest.fixture
def rebuilt(tmp_path, monkeypatch):
    """Build two cases into tmp_path/out, and return the names of the files that were rendered."""
    rendered = []

    def render(computed, format, style):
        rendered.append(f"{computed.case.name}.{format}")
        return repr((computed.case.inputs, format)).encode()

    def run(**options):
        rendered.clear()
        outcomes = gostreport.build(tmp_path / "in", tmp_path / "out", **{"formats": ["json", "html"], **options})
        assert [outcome.verdict for outcome in outcomes] == ["pass", "fail"]
        return " ".join(rendered)

    monkeypatch.setattr(build_case, "render", render)
    monkeypatch.setattr(fingerprint, "TEMPLATES", write_cases(tmp_path / "built-in", style="1"))
    write_cases(tmp_path / "in", a=PASSING, b=FAILING)
    assert run() == EVERYTHING
    return run


EVERYTHING = "a.json a.html b.json b.html"
PAGES = "a.html b.html"


def test_an_unchanged_batch_touches_nothing_and_keeps_its_verdicts(tmp_path):
    folder, out = write_cases(tmp_path / "in", a=PASSING, b=FAILING), tmp_path / "out"
    first = gostreport.build(folder, out, formats=["json"])
    before = snapshot(out)
    second = gostreport.build(folder, out, formats=["json"])
    assert [outcome.skipped for outcome in first + second] == [False, False, True, True]
    assert [(it.verdict, it.files) for it in second] == [(it.verdict, it.files) for it in first]
    assert snapshot(out) == before


def test_a_changed_value_is_noticed_and_a_comment_is_not(rebuilt, tmp_path):
    write_cases(tmp_path / "in", a=PASSING.replace('"75 mm"', '"74 mm"'), b=FAILING + "# a remark\n")
    assert rebuilt() == "a.json a.html"


def test_only_the_changed_row_of_a_table_is_built(tmp_path):
    table = write_table(tmp_path / "table.csv", ("a", 20), ("b", 21))
    gostreport.build(table, tmp_path / "out", formats=["json"])
    write_table(table, ("new", 19), ("a", 20), ("b", 22))
    outcomes = gostreport.build(table, tmp_path / "out", formats=["json"])
    assert [outcome.skipped for outcome in outcomes] == [False, True, False]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda file: file.unlink(),
        lambda file: file.write_bytes(b""),
        lambda file: file.write_bytes(file.read_bytes().replace(b"50", b"51")),
        lambda file: file.write_bytes(file.read_bytes() + b" "),
    ],
    ids=["missing", "emptied", "edited", "lengthened"],
)
def test_a_spoilt_output_is_made_again(rebuilt, tmp_path, spoil):
    good = (file := tmp_path / "out" / "a.html").read_bytes()
    spoil(file)
    assert rebuilt() == "a.html"
    assert file.read_bytes() == good


def test_options_rebuild_what_they_affect(rebuilt):
    assert rebuilt(force=True) == EVERYTHING
    assert rebuilt(jobs=2) == ""
    assert rebuilt(formats=["html", "dxf"]) == "a.dxf b.dxf"
    assert rebuilt(lang="en") == PAGES
    assert rebuilt(lang="en") == ""
    assert rebuilt() == PAGES


def test_a_changed_template_is_noticed(rebuilt, tmp_path):
    (own := tmp_path / "own" / "parts").mkdir(parents=True)
    (own / "logo.svg").write_text("1")
    assert rebuilt(templates=own.parent) == PAGES
    assert rebuilt(templates=own.parent) == ""
    (own / "logo.svg").write_text("2")
    assert rebuilt(templates=own.parent) == PAGES
    write_cases(tmp_path / "built-in", style="2")
    assert rebuilt(templates=own.parent) == PAGES


def test_results_inside_the_folder_of_templates_are_no_templates(rebuilt, tmp_path):
    assert rebuilt(templates=tmp_path) == PAGES
    assert rebuilt(templates=tmp_path) == ""


@pytest.mark.slow
def test_a_change_of_the_source_is_noticed_though_the_version_stays(tmp_path):
    for name in ("gostreport", "templates"):
        shutil.copytree(ROOT / name, tmp_path / name)
    write_cases(tmp_path, a=PASSING)
    code = "import gostreport; print(gostreport.build('a.toml', formats=['json'])[0].skipped)"

    assert [python(code, cwd=tmp_path).stdout for _ in range(2)] == ["False\n", "True\n"]
    with (tmp_path / "gostreport" / "standards" / "gost19326" / "table3.py").open("a") as source:
        source.write("MENDED = True\n")
    assert python(code, cwd=tmp_path).stdout == "False\n"


@pytest.mark.slow
@pytest.mark.parametrize("junk", [b"", b"\xff\xfe", b"{}\n[1,2,3,4,5]\nnull", b"[" * 100_000])
def test_a_damaged_state_costs_a_rebuild_and_no_more(rebuilt, tmp_path, junk):
    (tmp_path / "out" / STATE_FILE).write_bytes(junk)
    assert rebuilt() == EVERYTHING
    assert rebuilt() == ""


def test_a_torn_line_of_the_state_spoils_no_other(rebuilt, tmp_path):
    data = (state := tmp_path / "out" / STATE_FILE).read_bytes()
    state.write_bytes(data[: data.index(b'"b.html"') + 30])
    assert rebuilt() == "b.html"
    assert rebuilt() == ""


def test_the_state_does_not_grow_with_each_run(rebuilt, tmp_path):
    size = (state := tmp_path / "out" / STATE_FILE).stat().st_size
    for _ in range(5):
        rebuilt(force=True)
        assert state.stat().st_size <= 2 * size
    assert rebuilt() == ""


def test_building_one_case_forgets_no_other(rebuilt, tmp_path):
    gostreport.build(write_cases(tmp_path, c=CHANGED) / "c.toml", tmp_path / "out", formats=["json"])
    assert rebuilt() == ""
