"""A spreadsheet that stays open as a list, in a browser."""

import tomllib
import zipfile

import pytest
from playwright.sync_api import expect

from tests.support.browsing import drop, error_at, expect_verdict, field, value
from tests.support.served import NOVIKOV

#: The second pair is far too narrow for the teeth to overlap, and the third cannot be read.
PAIRS = """designation;title;z1;z2;m;a;b
АБВГ.1;<b>first</b>;19;77;4;200;
абвг.1;second;20;76;4;200;20
АБВГ.3;third;x;75;4;200;
"""


@pytest.fixture
def listed(page, server):
    page.goto(server.url(standard="17744"))
    drop(page, "pairs.csv", PAIRS)
    expect(page.locator(".list-row")).to_have_count(3)
    yield page
    page.evaluate("sessionStorage.clear()")


def row(page, number):
    return page.locator(f"#row-{number}")


def expect_status(page, number, status):
    expect(row(page, number)).to_have_attribute("data-status", status)


def saved(page, button):
    with page.expect_download() as download:
        page.locator(button).click()
    return download.value


def test_edits_stay_with_their_row_through_all_that_changes_the_page(listed, server):
    page = listed
    expect(row(page, 1)).to_contain_text("<b>first</b>")
    expect_status(page, 2, "fail")
    expect(row(page, 3)).to_contain_text("cell C4")
    page.get_by_role("button", name="АБВГ.3").press("Enter")
    expect(page.locator("#row-bar")).to_contain_text("Row 3 of 3")
    expect(error_at(page, "z1")).not_to_be_empty()
    field(page, "z1").fill("21")
    expect(value(page, "z2")).to_have_text("75")
    page.locator("#row-previous").press("Enter")
    expect_verdict(page, "fail")
    expect(page.locator("#row-previous")).to_be_focused()
    expect(page.locator("#row-bar .edited")).to_be_hidden()
    field(page, "b").fill("")
    verdict = server.post("/results", NOVIKOV | {"z1": "20", "z2": "76"}).json()["verdict"]
    assert verdict != "fail"

    page.locator("#ui-ru").click()
    page.get_by_role("button", name="К списку").click()
    page.locator("#standard-19326").click()
    expect(page.locator("#row-bar")).to_have_count(0)
    expect(field(page, "designation")).to_have_value("")
    questions = []
    page.once("dialog", lambda dialog: (questions.append(dialog.type), dialog.accept()))
    page.reload()
    assert questions == ["beforeunload"]
    expect_status(page, 2, verdict)
    expect(page.locator(".list-row .edited:visible")).to_have_count(2)
    drop(page, "case.toml", 'standard = "17744"\n[gear]\nz1 = 18\nz2 = 78\nm = 4\na = 200\n')
    expect(value(page, "z2")).to_have_text("78")
    expect(value(page, "z2")).to_be_visible()
    page.locator("#tab-table").click()
    row(page, 3).click()
    expect(field(page, "z1")).to_have_value("21")
    page.locator("#row-restore").click()
    expect(field(page, "z1")).to_have_value("x")
    page.go_back()
    expect(field(page, "z1")).to_have_value("21")
    expect(page.locator("#row-bar .edited")).to_be_visible()


def test_a_verdict_goes_as_soon_as_its_row_is_edited_and_a_closed_list_comes_back(listed):
    page = listed
    row(page, 2).click()
    page.locator("#row-list").click()
    expect_status(page, 2, "fail")
    held = []
    page.route("**/table/verdict*", lambda route: held.append(route))
    field(page, "b").fill("y")
    assert row(page, 2).get_attribute("data-status") == "waiting"
    page.unroute_all()
    expect_status(page, 2, "error")

    page.locator("#list-close").click()
    expect(page.locator("#tab-table")).to_have_count(0)
    page.locator("#undo").click()
    expect(row(page, 2).locator(".edited")).to_be_visible()
    drop(page, "other.csv", "z1;z2;m;a\n19;77;4;200\n20;76;4;200\n")
    expect(page.locator(".list-row")).to_have_count(2)
    page.reload()
    page.get_by_role("button", name="Bring it back").click()
    expect(row(page, 2).locator(".edited")).to_be_visible()


def test_the_zip_has_the_edited_rows_under_names_of_their_own_and_says_what_it_lacks(listed):
    page = listed
    row(page, 2).click()
    field(page, "b").fill("90")
    expect(page.locator("#download-toml")).to_have_attribute("aria-disabled", "false")
    assert saved(page, "#download-toml").suggested_filename == "2 абвг.1.toml"
    page.locator("#row-list").click()
    page.get_by_label("Drawings DXF").check()
    download = saved(page, "#zip")
    assert download.suggested_filename == "pairs.zip"
    with zipfile.ZipFile(download.path()) as made:
        assert made.testzip() is None
        endings = ("pdf", "toml", "pinion.dxf", "wheel.dxf")
        assert made.namelist() == [
            "Contents.txt",
            *(f"{it}.{end}" for it in ("1 АБВГ.1", "2 абвг.1") for end in endings),
        ]
        assert made.read("2 абвг.1.pdf").startswith(b"%PDF-")
        assert tomllib.loads(made.read("2 абвг.1.toml").decode())["gear"]["b"] == 90
        assert "cell C4" in made.read("Contents.txt").decode().partition("Left out:")[2]
    expect(page.locator(".zipped")).to_contain_text("Row 3, АБВГ.3")


def test_typing_a_case_that_is_no_row_brings_its_results_into_view(listed):
    field(listed, "z1").fill("x")
    expect(listed.locator("#problems")).to_be_visible()


def test_a_cancelled_zip_asks_for_no_more(listed):
    page, asked, downloads = listed, [], []
    page.route("**/table/file/**", lambda route: route.continue_() if asked.append(route) or len(asked) < 3 else None)
    page.once("download", lambda download: downloads.append(download))
    page.get_by_label("PDF", exact=True).uncheck()
    page.get_by_label("JSON", exact=True).check()
    with page.expect_request(lambda request: "table/file" in request.url and "second" in request.post_data):
        page.locator("#zip").click()
    expect(page.locator(".zipping")).to_contain_text("1 of 3")
    with page.expect_event("requestfailed"):
        page.keyboard.press("Enter")
    expect(page.locator(".zipped")).to_contain_text("Cancelled")
    page.wait_for_timeout(300)
    assert len(asked) <= 3
    assert not downloads
