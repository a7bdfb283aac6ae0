"""The office's file: where it is found, what a case takes from it, and what it may not say."""

import json

import pytest

import gostreport
from gostreport.base.errors import CaseError, GostreportError
from gostreport.cases.files import find_cases, load_all, load_case

BEVEL = 'standard = "19326"\n[gear]\nz1 = 20\nz2 = 50\nm_te = 5\nbeta_n = 35\n'
NOVIKOV = 'standard = "17744"\n[gear]\nz1 = 20\nz2 = 50\nm = 5\nbeta = 15\nb = 80\n'
OFFICE = 'layout = "strict"\n[document]\norganization = "Завод"\n[gear]\nd0_stock = [200, 250]\n'


@pytest.fixture
def put(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def read(put):
    def case_under(office, case):
        put("gostreport.toml", office)
        return load_case(put("a.toml", case))

    return case_under


def test_the_nearest_file_alone_is_read(put):
    put("gostreport.toml", OFFICE)
    put("near/gostreport.toml", '[document]\norganization = "Цех"')
    assert load_case(put("far/deep/a.toml", BEVEL)).document == {"organization": "Завод", "layout": "strict"}
    assert load_case(put("near/deep/a.toml", BEVEL)).document == {"organization": "Цех"}


def test_a_path_with_dots_is_searched_from_the_cases_own_folder(put, monkeypatch):
    monkeypatch.chdir(put("here/gostreport.toml", OFFICE).parent)
    put("a.toml", BEVEL)
    assert gostreport.calculate("../a.toml").record["case"]["document"] == {}


def test_a_named_file_replaces_the_nearest_and_is_no_case(put, tmp_path):
    put("gostreport.toml", OFFICE)
    put("a.toml", BEVEL)
    named = put("other.toml", '[document]\norganization = "Цех"')
    ((_, case),) = find_cases([tmp_path], office=named).cases
    assert case.document == {"organization": "Цех"}


def test_a_mapping_and_an_upload_take_only_a_named_file(put, tmp_path, monkeypatch):
    office = put("gostreport.toml", OFFICE)
    monkeypatch.chdir(tmp_path)
    data = {"standard": "19326", "gear": {"z1": 20, "z2": 50, "m_te": 5, "beta_n": 35}}
    assert gostreport.calculate(data).record["case"]["document"] == {}
    assert load_all(tmp_path / "a.toml", BEVEL.encode())[0].document == {}
    assert gostreport.calculate(data, office=office).values["d0"] in (200, 250)


def test_a_case_overrides_it_and_an_empty_text_declines_it(read):
    case = read(OFFICE, BEVEL + 'd0_stock = ""\n[document]\nlayout = "compact"\norganization = ""')
    assert case.document == {"layout": "compact"}
    assert "d0_stock" not in case.inputs


@pytest.mark.parametrize(
    ("offered", "own", "key"),
    [
        ("K_be = 0.285", "b = 30", "K_be"),
        ("W2_stock = [2, 3]", 'cutting = "single"', "W2_stock"),
        ("m_n = 4", "", "m_n"),
        ('hand = "left"', '"Направление линии зуба колеса" = "левое"', "left"),
        ("b_gost_12289 = true", "Sigma = 60", "b_gost_12289"),
    ],
)
def test_a_value_that_the_case_rules_out_gives_way(read, offered, own, key):
    case = read(f"{OFFICE}{offered}\n[wheel]\nseat_roughness = 0.8\nmaterial = '40Х'", BEVEL + own)
    assert key not in (*case.inputs, *case.inputs.values())
    assert case.inputs["d0_stock"] == [200, 250]
    assert case.wheel == {"material": "40Х"}


def test_values_that_rule_each_other_out_are_an_error_with_the_files_line(read):
    with pytest.raises(CaseError, match=r"gear\.K_be: .*gostreport\.toml, line 3: has no use with b"):
        read("[gear]\nb = 30\nK_be = 0.285", BEVEL)


def test_one_file_serves_both_standards(read):
    office = OFFICE + "d_a0 = 100\ndecimals = 3\nu_tolerance = 2\n[gear.17744]\ndecimals = 2\nhand = 'left'"
    bevel, novikov = read(office, BEVEL).inputs, read(office, NOVIKOV).inputs
    assert bevel == {"z1": 20, "z2": 50, "m_te": 5, "beta_n": 35, "d0_stock": [200, 250], "decimals": 3}
    assert novikov == {"z1": 20, "z2": 50, "m": 5, "beta": 15, "b": 80, "hand": "left", "d_a0": 100, "decimals": 2}


def test_an_existing_pair_takes_no_stock(read):
    case = read(OFFICE + "decimals = 3", f'mode = "check"\n{BEVEL}b = 38')
    assert ("d0_stock" in case.inputs, case.inputs["decimals"], case.document["organization"]) == (False, 3, "Завод")


def test_each_row_of_a_table_takes_it_with_its_standard(put):
    put("gostreport.toml", f'standard = "19326"\n{OFFICE}')
    one, two = load_all(put("a.csv", "z1;z2;m_te;beta_n;organization\n20;50;5;35;Цех\n21;50;5;35;\n"))
    assert [it.document["organization"] for it in (one, two)] == ["Цех", "Завод"]


def test_a_request_takes_the_stock(put):
    put("gostreport.toml", OFFICE)
    request = put("r.toml", 'standard = "19326"\nmode = "suggest"\n[gear]\nu = 2.5\nd_e2 = 250\ncount = 1')
    ((pair,),) = gostreport.suggest_from(request)
    assert pair.case["gear"]["d0_stock"] == [200, 250]


def test_a_search_passes_it_over_and_so_does_a_shells_star(put, tmp_path):
    office, case = put("gostreport.toml", OFFICE), put("a.toml", BEVEL)
    assert find_cases([tmp_path]).files == find_cases([case, office]).files == [case]
    with pytest.raises(GostreportError, match="the office's file, not a case"):
        load_case(office)


@pytest.mark.parametrize("text", [BEVEL, 'standard = "19326"\nmode = "suggest"\n[gear]\nu = 2\nd_e2 = 250'])
def test_a_case_or_a_request_of_that_name_stays_one(put, text):
    put("gostreport.toml", OFFICE)
    (namesake,) = load_all(put("sub/gostreport.toml", text))
    assert namesake.name == "gostreport"
    assert load_case(put("sub/a.toml", BEVEL)).document["organization"] == "Завод"


@pytest.mark.parametrize(
    ("office", "words"),
    [
        ("[document]\norganisaton = 'Завод'", "document.organisaton: line 2: unknown key; did you mean organization"),
        ("[gear]\nd0_stock = [1]", "gear.d0_stock: line 2: 1 mm is out of range"),
        ("[gear.17744]\nd0_stock = [200]", "gear.d0_stock: line 2: "),
        ("organization = 'Завод'", "move it to [document]"),
        ("standard = 'DIN 3971'", "is not known"),
        ("trust = 'ca.pem'", "trust: line 1: keys and trust are never taken from this file"),
        ("[signing]\nkey = 'my.p12'", "keys and trust are never taken from this file"),
        ("[accepted]\naxial_overlap = 'так принято'", "belongs to one case"),
        ("[[revisions]]\nnumber = 1", "belongs to one case"),
        ("templates = 'nowhere'", "'nowhere' is no folder"),
        ("[document]\norganization = Завод", "put the value in quotes"),
    ],
)
def test_a_fault_names_the_office_file(read, office, words):
    with pytest.raises(CaseError) as raised:
        read(office, BEVEL)
    assert raised.value.source.endswith("gostreport.toml")
    assert words in str(raised.value)


def test_its_templates_dress_a_sheet_unless_the_call_names_others(put):
    put("look/office.css", ".from-the-office {}")
    other = put("other/office.css", ".from-the-call {}").parent
    put("gostreport.toml", 'templates = "look"')
    report = gostreport.calculate(put("cases/a.toml", BEVEL))
    assert "from-the-office" in report.to_html()
    assert "from-the-office" not in report.to_html(templates=other)
    assert "look" not in json.dumps(report.record["case"])


@pytest.mark.slow
def test_build_notices_what_changes_a_sheet(put, tmp_path):
    case, look = put("a.toml", BEVEL), 'templates = "look"\n'
    put("look/office.css", "")

    def is_skipped():
        (outcome,) = gostreport.build(case, tmp_path / "out", formats=["html"])
        assert not outcome.error
        return outcome.skipped

    assert not is_skipped()
    put("gostreport.toml", look + OFFICE)
    assert (is_skipped(), is_skipped()) == (False, True)
    put("gostreport.toml", f"# A comment changes no sheet.\n{look}{OFFICE}")
    assert is_skipped()
    put("gostreport.toml", look + OFFICE.replace("Завод", "Цех"))
    assert not is_skipped()
    put("look/office.css", "p {}")
    assert not is_skipped()
