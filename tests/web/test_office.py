"""The form of an office that has a gostreport.toml."""

import pytest
from playwright.sync_api import expect

from gostreport.cases.office import office_for
from gostreport.web.form.fields import describe_form
from tests.support.keys import need
from tests.support.served import BEVEL, CHROMIUM, chromium, served

CASE = b'standard = "19326"\n[gear]\nz1 = 20\nz2 = 50\nm_te = 5\nbeta_n = 35\n'


@pytest.fixture
def office(tmp_path):
    (tmp_path / "gostreport.toml").write_text('[document]\norganization = "Works"\n[gear]\nd0_stock = [200, 250]')
    return tmp_path / "gostreport.toml"


def filled(entries, office):
    form = describe_form(entries, "en", office_for(None, office))
    return {it.name: it.text for group in form.groups for it in group.inputs if it.text}


def test_only_a_new_case_is_filled_in(office):
    assert filled({}, office) == {"organization": "Works", "d0_stock": "200; 250"}
    assert filled({"standard": "17744", "organization": "Shop"}, office) == {"organization": "Shop"}
    assert filled(BEVEL, office).keys() == BEVEL.keys() - {"standard"}


@pytest.mark.slow
def test_the_served_form_starts_from_the_file_in_its_folder(office):
    need(CHROMIUM or "chromium")
    with served(cwd=office.parent) as server, chromium() as browser:
        assert dict(server.upload({"a.toml": CASE}).json()["entries"])["d0_stock"] == "200; 250"
        page = browser.new_page(locale="en-GB")
        page.goto(server.url())
        expect(page.locator("body[data-state=empty] .welcome")).to_be_visible()
        page.click("#example")
        page.wait_for_selector("body[data-state=good]", timeout=60_000)
        assert [page.input_value(f"#f-{name}") for name in ("organization", "d0_stock")] == ["Works", "200; 250"]
