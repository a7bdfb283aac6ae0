"""`gostreport calc`."""

import gc
import json
import tempfile

import pytest

import gostreport
from gostreport.base.system import collector_paused
from gostreport.batch import calculate
from gostreport.cases.files import load_case
from tests.support import INPUTS
from tests.support.batch import BAD, FAILING, PASSING, modules_after, python, write_cases, write_table


@pytest.fixture(autouse=True)
def cases(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_cases(tmp_path / "in", a=PASSING, b=BAD, c=FAILING)


def test_one_case_prints_its_sheet_alone(cli):
    status, out, err = cli("calc", "in/a.toml")
    assert (status, err) == (0, "")
    assert out.startswith("Передача коническая. Пример 1")
    diameter = gostreport.calculate("in/a.toml").record["values"]["d_ae1"]["text"]
    assert f"= {diameter.replace('.', ',')} мм" in out
    assert f"= {diameter} mm" in cli("calc", "in/a.toml", "--lang", "en")[1]


def test_one_case_prints_its_record(cli):
    assert cli("calc", "in/c.toml", "--json") == (1, gostreport.calculate("in/c.toml").to_json(), "")


@pytest.mark.parametrize("flags", [(), ("--json",)])
@pytest.mark.parametrize("path", ["in/b.toml", "absent.toml"])
def test_one_bad_case_prints_only_its_error(cli, path, flags):
    status, out, err = cli("calc", path, *flags)
    assert (status, out) == (2, "")
    assert err.startswith(path)


def test_several_cases_print_their_sheets_and_then_the_verdicts(cli, tmp_path):
    status, out, err = cli("calc", "in")
    assert status == 2
    for name in "ac":
        assert f"### {name} (in/{name}.toml)\n\n{cli('calc', f'in/{name}.toml')[1]}" in out
    assert out.splitlines()[-6:] == [
        "Case       Verdict  Failed or warned",
        "a          pass",
        "in/b.toml  ERROR",
        "c          FAIL     undercut_outer1, undercut_inner1",
        "",
        "Cases: 3 (passed: 1, failed: 1, in error: 1).",
    ]
    assert err.startswith("in/b.toml")
    assert [file.name for file in tmp_path.iterdir()] == ["in"]


def test_several_cases_print_an_array_of_named_records(cli, tmp_path):
    write_table(tmp_path / "table.csv", ("first", 20), ("wrong", "many"), ("last", 21))
    status, out, err = cli("calc", "in/b.toml", "table.csv", "in/c.toml", "--json")
    records = json.loads(out)
    assert [(it["name"], it["values"]["z1"]["value"]) for it in records] == [("first", 20), ("last", 21), ("c", 10)]
    assert records[2] == gostreport.calculate("in/c.toml").record | {"name": "c", "source": "in/c.toml"}
    assert status == 2
    assert "Cases: 5" in err


@pytest.mark.slow
@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_several_processes_print_what_one_does_in_the_same_order(cli, tmp_path, monkeypatch, flags):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "no temporary folder is needed"))
    write_table(tmp_path / "table.csv", *((f"pair-{z1}", z1) for z1 in range(18, 24)))
    one, two = (cli("calc", "in", "table.csv", *flags, "--jobs", jobs) for jobs in (1, 2))
    assert one == two
    assert "Cases: 9" in one[1] + one[2]


@pytest.mark.parametrize(("count", "processes"), [(39, 1), (40, 2), (200, 4)])
def test_a_process_is_started_only_if_there_is_work_for_it(monkeypatch, tmp_path, count, processes):
    asked = []
    monkeypatch.setattr(calculate, "cores", lambda: 4)
    monkeypatch.setattr(calculate, "run_in_order", lambda calls, jobs: asked.append(jobs) or (it.run() for it in calls))
    table = write_table(tmp_path / "table.csv", *((f"pair-{n}", 20) for n in range(count)))
    line, _ = next(calculate.calculate_batch(table, as_json=True, lang=None)[1])
    assert (line.outcome.name, asked) == ("pair-0", [processes])


def test_no_processes_are_refused(cli):
    status, out, err = cli("calc", "in", "--jobs", 0, "--json")
    assert (status, out) == (2, "")
    assert "jobs" in err


def test_a_folder_gives_an_array_whatever_it_holds(cli, tmp_path):
    assert len(json.loads(cli("calc", write_cases(tmp_path / "one", a=PASSING), "--json")[1])) == 1
    status, out, err = cli("calc", write_cases(tmp_path / "none"), "--json")
    assert (status, json.loads(out)) == (2, [])
    assert "holds no case" in err


def test_the_status_is_the_worst_verdict(cli):
    assert cli("calc", "in/a.toml", INPUTS / "appendix7-2.toml")[0] == 0
    assert cli("calc", "in/c.toml", "in/a.toml")[0] == 1


def test_it_loads_pint_and_nothing_that_needs_pango():
    modules = modules_after("calc", INPUTS / "bevel-four-numbers.toml")
    assert modules & {"pint", "numpy", "weasyprint", "jinja2", "openpyxl"} == {"pint"}


def test_pint_without_numpy_still_checks_units_and_numpy_still_loads():
    done = python(
        "from gostreport.calc import units; units.import_pint_alone()\n"
        "length, angle = units.quantity(1.0, 'mm'), units.quantity(1.0, 'deg')\n"
        "import numpy, pint; print(isinstance(length, pint.Quantity), numpy.ones(3).sum())\n"
        "length + angle"
    )
    assert done.stdout == "True 3.0\n"
    assert "DimensionalityError" in done.stderr


@pytest.mark.parametrize("name", ["bevel-four-numbers", "bevel-undercut", "novikov-reducer"])
def test_a_case_leaves_nothing_for_the_garbage_collector(name):
    """`calc` pauses the collector, so sheets that were cycles would pile up, and be slow to collect."""
    case = load_case(INPUTS / f"{name}.toml")
    case.compute()
    with collector_paused():
        gc.collect()
        assert case.compute().record
        assert gc.collect() == 0
