"""A program or an office's template that was written for a released version keeps working."""

import json
import re
import shutil

import pytest

import gostreport
from tests.releases.interface import interface
from tests.support import FIXTURES, INPUTS, bevel, novikov
from tests.support.readback import read_sheet

RELEASED = {path.parent.name: json.loads(path.read_bytes()) for path in FIXTURES.glob("release-*/interface.json")}
TEMPLATES = FIXTURES / "release-1.0.0" / "templates"
#: What docs/templates.md promised in 1.0.0, all in one template.
OFFICE = """{% extends "default/sheet.html" %}
{% block task %}<p>{{ lang }} {{ t.task }} {{ document.designation }} {{ title }} {{ date }} {{ standard }} {{ version }}</p>
<p>{{ verdict }} {{ verdict_text }} {{ image("absent.png") }}</p>
{% for row in summary %}<p>main: {{ row.name }} {{ row.symbol }} {{ row.cells[0].text }}</p>{% endfor %}{% endblock %}
{% block sketch %}{% for it in figures %}{{ it.svg }} {{ it.caption }} scale {{ it.scale }}{% endfor %}{% endblock %}
{% block inputs %}<h2>{{ inputs.title }}</h2>{% endblock %}
{% block calculation %}{% for section in [inputs] + sections %}{{ section.title }} {{ section.notes | join }}
{% for group in section.groups %}{{ group.title }}{% for row in group.rows %}
<p>{{ row.number }}. {{ row.name }} {{ row.clause }} {{ row.bold }} {{ row.symbol }}
{% for line in row.lines %}{{ line.html }}{% endfor %}{% for cell in row.cells %} [{{ cell.text }}]{% endfor %}</p>
{% endfor %}{% endfor %}{% endfor %}{% endblock %}
{% block checks %}{% for group in checks %}{% for it in group %}
<p>{{ it.id }}={{ it.status }} {{ it.name }} {{ it.clause }} {{ it.condition }} {{ it.note }} {{ it.value }} {{ it.limit }}
{{ it.verdict }}</p>{% endfor %}{% endfor %}{% endblock %}
{% block conclusion %}{{ super() }}{% for heading, lines in findings %}{{ heading }}{{ lines | join }}{% endfor %}{% endblock %}
{% block drawing_tables %}{% for it in drawing_tables %}<p>{{ it.title }}: {{ it.parts | length }}</p>{% endfor %}{% endblock %}
"""


@pytest.mark.parametrize("release", RELEASED)
def test_every_export_takes_the_arguments_that_it_took(release):
    today = interface()["exports"]
    for name, before in RELEASED[release]["exports"].items():
        assert name in today
        if before:
            names = [it[0] for it in before]
            assert [it for it in today[name] if it[0] in names] == before, name
            in_order = [it for it in before if it[1] not in ("KEYWORD_ONLY", "VAR_KEYWORD")]
            assert today[name][: len(in_order)] == in_order, name
            assert all(default for parameter, _, default in today[name] if parameter not in names), name


@pytest.mark.parametrize("release", RELEASED)
def test_every_command_and_flag_is_there_with_its_choices(release):
    today = interface()["flags"]
    for flag, choices in RELEASED[release]["flags"].items():
        assert set(choices) <= set(today[flag]), flag


@pytest.fixture(scope="module")
def report():
    return gostreport.calculate(bevel.case(document={"designation": "АБВГ.1", "lang": "en"}, **bevel.EXAMPLE_1))


@pytest.mark.slow
def test_a_template_with_every_documented_name(report, tmp_path):
    (tmp_path / "sheet.html").write_text(OFFICE, encoding="utf-8")
    html = report.to_html(templates=tmp_path)
    assert "main: Face width,\u00a0mm <i>b</i> 75" in html
    assert "Parameters of the wheel: 3" in html
    assert html.count("</svg> ") == 2
    assert all(f"{id}={status} " in html for id, status in report.checks.items())
    assert all(f"[{entry['text']}]" in html for entry in report.record["values"].values() if entry["symbol"])


@pytest.mark.slow
@pytest.mark.parametrize("names", ["*", "sheet.html", "base.html", "tables.html", "frame.html", "*.css"])
def test_an_office_that_copied_the_first_releases_templates(names, tmp_path):
    for path in TEMPLATES.glob(names):
        shutil.copy(path, tmp_path)
    report = gostreport.calculate(novikov.case(**novikov.REDUCER))
    lines, values = read_sheet(report.to_html(templates=tmp_path))
    assert (lines, values) == read_sheet(report.to_html())
    assert values.keys() == report.values.keys()


@pytest.mark.slow
def test_an_office_that_copied_the_first_comparison(tmp_path):
    shutil.copy(TEMPLATES / "comparison.html", tmp_path)
    comparison = gostreport.compare(INPUTS / "appendix7-columns.xlsx")
    pages = (re.sub("</?div>", "", comparison.to_html(templates=folder)) for folder in (tmp_path, None))
    cells = [re.findall(r"<td.*</td>", page) for page in pages]
    assert cells[0] == cells[1] and len(cells[0]) > 200
