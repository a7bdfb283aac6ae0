"""Dropped files, revising and the archive, in a browser."""

import shutil

import pypdfium2
import pytest
from playwright.sync_api import expect

from tests.support import FIXTURES
from tests.support.browsing import drop, error_at, expect_verdict, field, in_address
from tests.support.keys import NAMES
from tests.support.served import NOVIKOV, served
from tests.support.signed import foreign, painted_over, put, sheet


@pytest.fixture
def choose(page, tmp_path):
    return lambda pdf: page.locator("#file").set_input_files(put(tmp_path, pdf))


def expect_card_alone(page, words):
    expect(page.locator("#opened .opened")).to_contain_text(words)
    assert page.locator("[data-verdict]:visible, [data-download]:visible, .view:visible").count() == 0


def test_no_verdict_is_in_view_but_the_dropped_files(page, server, example_pdf, choose):
    page.goto(server.url())
    choose(sheet(example_pdf, "developer"))
    expect(page.locator(".opened[data-result=valid] tr.pass")).to_contain_text(NAMES["developer"])
    expect_verdict(page, "pass")
    page.click("#ui-ru")
    expect(page.locator(".opened")).to_contain_text("Подлинность подтверждена")

    page.click("#tab-sheet")
    choose(foreign())
    expect_card_alone(page, "нет расчёта")
    page.click("#ui-en")
    expect_card_alone(page, "holds no calculation")
    page.click("#close")
    page.click("#tab-results")
    drop(page, "pairs.xls", "old")
    expect_card_alone(page, ".xlsx")
    field(page, "a").fill("201")
    expect(page.locator(".opened")).to_have_count(0)

    choose(painted_over(sheet(example_pdf, "developer")))
    expect_card_alone(page, "Altered or damaged")
    expect(field(page, "a")).to_have_value("201")
    page.click("#open-anyway")
    expect(field(page, "a")).to_have_value("200")


def test_what_is_typed_while_a_faulty_case_opens_can_be_brought_back(page, server):
    page.goto(server.url(NOVIKOV))
    expect_verdict(page, "pass")
    held = []
    page.route("**/open?*", lambda route: held.append(route))
    with page.expect_request("**/open?*"):
        drop(page, "pair.toml", '[gear]\nz1 = 20\nz2 = "many"\nm = 4\na = 200')
    field(page, "z2").fill("78")
    expect_card_alone(page, "Opening")
    held[0].continue_()
    expect(error_at(page, "z2")).to_contain_text("many")
    page.click("#undo")
    expect(field(page, "z2")).to_have_value("78")
    expect(page.locator(".opened")).to_have_count(0)


def test_a_revision_outlasts_a_reload_and_gives_its_notice(page, server, example_pdf, choose):
    pdf = example_pdf("novikov-reducer", detail="brief", checker=NAMES["checker"])
    page.goto(server.url())
    choose(pdf)
    page.click("#revise")
    expect(page.locator(".answers .pass")).to_have_count(3)
    page.keyboard.type("АБВГ.17-26")
    field(page, "a").fill("204")
    expect(page.locator(".changed tr", has_text="204").first).to_contain_text("200")
    expect(page.locator(".answers")).to_contain_text("The housing does not stay")
    page.click("#notice summary")
    field(page, "notice.stock").fill("Use them up")

    typed = in_address(page)
    page.reload()
    expect(page.locator(".lost")).to_contain_text("sheet.pdf")
    choose(pdf)
    expect(field(page, "notice.stock")).to_have_value("Use them up")
    assert in_address(page) == typed
    with page.expect_download() as download:
        page.click("#notice-pdf")
    text = " ".join(
        pypdfium2.PdfDocument(download.value.path().read_bytes())[0].get_textpage().get_text_range().split()
    )
    assert "АБВГ.17-26" in text and "Use them up" in text and "The housing does not stay" in text


def test_a_sheet_is_found_in_the_archive_and_revised(tab, tmp_path):
    fixture = FIXTURES / "format-3/archive"
    root = shutil.copytree(fixture / "folder", tmp_path / "archive")
    with served("--archive", root) as server, tab[0].context.browser.new_page(locale="en-GB") as page:
        assert server.ask("/archive/99/0").status == 404
        page.set_default_timeout(60_000)
        page.goto(f"http://127.0.0.1:{server.port}/archive")
        page.get_by_role("searchbox").fill("Новикова")
        page.keyboard.press("Enter")
        expect(page.locator("tbody tr")).to_have_count(1)
        page.get_by_role("link", name="Open").click()
        expect(page.locator(".signers")).to_contain_text("Тестовый нормоконтролёр")
        page.click("#revise")
        expect(page.locator(".answers .pass")).to_have_count(3)
        expect(field(page, "revision")).to_have_value("2")
