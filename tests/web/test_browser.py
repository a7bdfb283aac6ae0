"""The form as a designer uses it, in headless Chromium."""

import json
import re
import tomllib

from playwright.sync_api import expect

import gostreport
from tests.support.browsing import drop, error_at, expect_verdict, field, in_address, tab_to, type_in_turn, value
from tests.support.served import BEVEL, NOVIKOV

NARROW = NOVIKOV | {"b": "40"}


def test_four_numbers_give_a_design_and_an_error_leaves_it_in_view(page, server):
    page.goto(server.url())
    expect(page.get_by_text("Type four numbers")).to_be_visible()
    type_in_turn(page, "20", "50", "", "10", "35")
    # Example 1 of Appendix 7 has this pair.
    expect(value(page, "R_e")).to_have_text("269.2580")
    expect(value(page, "delta1")).to_have_text("21°48′")
    expect(page.locator(".sketch svg")).to_contain_text("269.2580")
    expect(page.locator("[data-check=pitch_angle1]")).to_contain_text(re.compile(r"21°48′\s+5° … 85°\+16°48′"))

    field(page, "m_te").fill("10 kg")
    expect(error_at(page, "m_te")).to_contain_text("enter a length")
    expect(field(page, "m_te")).to_have_attribute("aria-invalid", "true")
    expect(value(page, "R_e")).to_have_text("269.2580")
    expect(value(page, "R_e")).to_be_visible()
    expect(page.get_by_text("Below is the last good result")).to_be_visible()
    expect(page.locator("#download-pdf")).to_be_disabled()

    field(page, "m_te").fill("0,5 cm")
    expect(value(page, "R_e")).to_have_text("134.6290")
    expect(error_at(page, "m_te")).to_be_empty()
    expect(page.locator("#download-pdf")).to_be_enabled()


def test_a_click_pins_a_chosen_value_and_the_address_holds_the_case(page, server):
    page.goto(server.url(NOVIKOV))
    expect_verdict(page, "pass")
    chosen = value(page, "b").inner_text()
    expect(field(page, "b")).to_have_attribute("placeholder", chosen)
    page.locator(".field", has=field(page, "b")).get_by_role("button").click()
    expect(field(page, "b")).to_have_value(chosen)
    field(page, "z2").press("ArrowUp")
    field(page, "z2").press("ArrowUp")
    expect(value(page, "z2")).to_have_text("79")
    assert in_address(page) == NOVIKOV | {"z2": "79", "b": chosen}

    page.reload()
    expect(value(page, "z2")).to_have_text("79")
    page.go_back()
    expect(value(page, "z2")).to_have_text("77")
    expect(field(page, "b")).to_have_value(chosen)
    page.go_back()
    expect(field(page, "b")).to_have_value("")

    page.get_by_role("button", name="RU", exact=True).click()
    expect(value(page, "d1")).to_have_text("79,1667")  # 2 a z1 / (z1 + z2)
    expect(page.get_by_label("Число зубьев колеса")).to_have_value("77")


def test_advice_the_plot_and_accepting_each_mend_the_verdict(page, server):
    page.emulate_media(reduced_motion="no-preference")
    page.goto(server.url(NARROW))
    expect_verdict(page, "fail")
    page.get_by_role("button", name="Apply").first.click()
    expect_verdict(page, "pass")
    assert float(in_address(page)["b"]) > 40

    cell = page.locator("#plot[aria-busy=false] rect.warn").last
    width = json.loads(cell.get_attribute("data-cell"))["b"]
    cell.click()
    expect(field(page, "b")).to_have_value(width)
    expect_verdict(page, "warn")

    page.get_by_role("button", name="Accept").first.click()
    expect(page.locator("[name^='accepted.']")).to_be_focused()
    page.keyboard.type("as in production")
    expect(page.locator(".checks")).to_contain_text("accepted: “as in production”")
    expect(page.locator(".notices")).to_contain_text("Departures are accepted")


def test_during_an_error_the_last_result_is_shown_but_nothing_is_taken_from_it(page, server):
    page.goto(server.url(NARROW, detail="brief", tab="sheet"))
    paper = page.frame_locator("#sheet").locator("body")
    expect(paper).to_contain_text("79.1667")  # d1 = 2 a z1 / (z1 + z2)
    page.get_by_role("tab", name="Results").click()
    field(page, "z2").fill("76")
    expect(value(page, "d1")).to_have_text("80.0000")
    field(page, "z2").fill("many")
    expect(error_at(page, "z2")).not_to_be_empty()
    before = in_address(page)
    field(page, "beta").press("Enter")
    page.get_by_role("button", name="Apply").first.press("Enter")
    page.locator("#pin-all").press("Enter")
    assert in_address(page) == before
    page.get_by_role("tab", name="Full sheet").click()
    expect(paper).not_to_contain_text("79.1667")
    expect(paper).to_contain_text("87.2")  # d_a1 = 80 + 2 · 0.9 m
    expect(error_at(page, "z2")).not_to_be_empty()


def test_a_suggestion_is_picked_from_its_table(page, server):
    page.goto(server.url())
    page.get_by_role("button", name="Suggest").click()
    field(page, "u").fill("3,15")
    field(page, "d_e2").fill("280")
    row = page.locator(".suggestions tbody").nth(1)
    z1, z2 = (int(row.locator("td").nth(column).inner_text()) for column in (1, 2))
    assert abs(z2 / z1 / 3.15 - 1) <= 0.03
    row.get_by_role("button").click()
    expect(value(page, "z2")).to_have_text(str(z2))
    expect(field(page, "z1")).to_have_value(str(z1))
    page.locator("#mode-suggest").click()
    expect(field(page, "u")).to_have_value("3,15")
    expect(page.locator(".suggestions tbody")).to_have_count(5)


def test_the_keyboard_alone_goes_from_an_empty_form_to_a_pdf_and_back(page, server, tmp_path):
    pdf = tmp_path / "sheet.pdf"
    page.once("filechooser", lambda chooser: chooser.set_files(pdf))
    page.goto(server.url(standard="17744", detail="brief"))
    tab_to(page, "#mode-suggest", "Shift+Tab")
    page.keyboard.press("Enter")
    expect(field(page, "u")).to_be_focused()
    type_in_turn(page, "4", "200")
    expect(page.locator(".suggestions tbody").first).to_be_visible()
    tab_to(page, ".suggestions button")
    page.keyboard.press("Enter")
    expect(field(page, "z1")).to_be_focused()

    tab_to(page, "[name=b]")
    page.keyboard.type("wide")
    expect(error_at(page, "b")).not_to_be_empty()
    page.keyboard.press("Control+A")
    page.keyboard.type("20")
    expect_verdict(page, "fail")
    tab_to(page, ".advice button")
    page.keyboard.press("Enter")
    expect_verdict(page, "pass")
    expect(field(page, "b")).to_be_focused()
    case = in_address(page)
    assert case["detail"] == "brief"

    tab_to(page, "#download-pdf")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == f"17744-{case['z1']}-{case['z2']}.pdf"
    download.value.save_as(pdf)
    assert gostreport.verify(pdf).ok

    tab_to(page, "#clear", "Shift+Tab")
    page.keyboard.press("Enter")
    expect(field(page, "z1")).to_have_value("")
    tab_to(page, "#open", "Shift+Tab")
    page.keyboard.press("Enter")
    expect(page.locator(".opened")).to_contain_text("Not signed electronically")
    assert in_address(page) == case
    expect_verdict(page, "pass")


def test_a_case_is_dropped_and_downloaded_but_a_key_is_never_sent(page, server):
    page.goto(server.url())
    sent = []
    page.on("request", lambda request: sent.append(request.url))
    drop(page, "signer.p12", "not a real key")
    expect(page.locator(".opened")).to_contain_text("key")
    assert not [url for url in sent if "/open" in url]

    case = {"document": {"designation": "АБВГ.01/2 РР"}, "gear": {"z1": 19, "z2": 77, "m": 4.0, "beta": 15.5}}
    drop(page, "pair.json", json.dumps({"standard": "17744"} | case))
    expect(field(page, "beta")).to_have_value("15°30′")
    with page.expect_download() as download:
        page.get_by_role("button", name="Case", exact=True).click()
    assert download.value.suggested_filename == "АБВГ.01_2 РР.toml"
    assert tomllib.loads(download.value.path().read_text(encoding="utf-8")).items() >= case.items()


def test_a_late_reply_never_replaces_a_newer_one(page, server):
    # The first reply is held back after it has arrived whole, so that aborting its request cannot hide a fault.
    page.goto(server.url(NOVIKOV))
    expect_verdict(page, "pass")
    page.evaluate("""() => {
        const fetchNow = window.fetch;
        window.fetch = async (url, options) => {
            if (!url.startsWith("results") || options.body.get("z2") !== "78") return fetchNow(url, options);
            const text = await (await fetchNow(url, { ...options, signal: null })).text();
            document.documentElement.dataset.held = "";
            await new Promise((resolve) => (window.release = resolve));
            return { headers: new Headers(), json: async () => JSON.parse(text) };
        };
    }""")
    field(page, "z2").fill("78")
    expect(page.locator("html[data-held]")).to_be_attached()
    field(page, "z2").fill("79")
    expect(value(page, "z2")).to_have_text("79")
    page.evaluate("async () => { release(); await new Promise((resolve) => setTimeout(resolve, 100)) }")
    assert value(page, "z2").inner_text() == "79"


def test_markup_stays_text_everywhere(page, server):
    markup = """</title>"'><img src=x class=planted><b class=planted>{{ 7*7 }}"""
    page.goto(server.url(NARROW | {"accepted.face_width": markup}, title=markup))
    expect(field(page, "title")).to_have_value(markup)
    expect(page.locator(".checks")).to_contain_text(markup)
    page.get_by_role("tab", name="Full sheet").click()
    frame = page.frame_locator("#sheet")
    expect(frame.locator("h1")).to_have_text(markup)
    assert page.locator(".planted").count() + frame.locator(".planted").count() == 0

    page.goto(server.url(BEVEL | {markup: "1"}, hand=markup, b="<b class=planted>"))
    expect(error_at(page, "b")).to_contain_text("<b class=planted>")
    expect(page.locator("#group-unknown label")).to_contain_text(markup)
    drop(page, "<b class=planted>.toml", "z = '<b class=planted>")
    expect(page.locator(".opened h2")).to_have_text("<b class=planted>.toml")
    assert page.locator(".planted").count() == 0


def test_a_stopped_server_is_named_and_the_result_stays(page, server):
    page.goto(server.url(NOVIKOV))
    expect_verdict(page, "pass")
    page.route("**/results*", lambda route: route.abort())
    field(page, "z2").fill("78")
    expect(page.locator("#problems")).to_contain_text("The server does not answer")
    expect(value(page, "z2")).to_have_text("77")


def test_a_link_in_the_strict_sheet_scrolls_it(page, server):
    page.goto(server.url(BEVEL, layout="strict", tab="sheet"))
    frame = page.frame_locator("#sheet")
    link = frame.locator("a[href^='#']").last
    target = frame.locator(f"[id='{link.get_attribute('href')[1:]}']")
    expect(target).not_to_be_in_viewport()
    link.click()
    expect(target).to_be_in_viewport()


def test_a_pin_that_overrides_the_module_is_released_by_a_click_and_so_are_all(page, server):
    page.goto(server.url(BEVEL, x_n1="0.3"))
    page.locator("#pin-all").click()
    field(page, "m_n").fill("5,5")
    expect(error_at(page, "m_n")).to_contain_text("4.99")
    expect(page.locator(".harm")).to_contain_text("W2 = 4")
    expect(page.locator(".harm")).to_be_in_viewport()
    page.get_by_role("button", name="Release", exact=True).click()
    expect(value(page, "m_n")).to_contain_text(re.compile(r"^5\.[45]"))
    page.get_by_role("button", name="Release all").click()
    expect(field(page, "d0")).to_have_value("")
    assert in_address(page) == BEVEL | {"x_n1": "0.3", "m_n": "5,5"}


def test_the_verdict_stays_in_view_and_the_keyboard_works_the_plot(page, server):
    page.goto(server.url(NARROW))
    plot = page.locator("#plot[aria-busy=false] svg")
    plot.focus()
    expect(plot).to_be_in_viewport()
    expect(page.locator(".verdict")).to_be_in_viewport(ratio=1)
    for _ in range(25):
        page.keyboard.press("ArrowRight")
    width = page.locator("#plot [data-axis=b]").inner_text()
    expect(page.locator("#plot .readout")).to_contain_text("every check passes")
    page.keyboard.press("Enter")
    expect(field(page, "b")).to_have_value(width)
    expect_verdict(page, "pass")
    expect(plot).to_be_focused()


def test_the_banner_names_a_refused_field_that_is_out_of_sight_and_leads_to_it(page, server):
    page.goto(server.url(NOVIKOV, title="Передача 齿"))
    page.locator("#group-document summary").click()
    expect(field(page, "title")).to_be_hidden()
    expect(page.locator("[data-verdict]")).to_be_hidden()
    label = page.locator("label[for=f-title]").text_content().strip()
    page.locator("#problems").get_by_role("button", name=label).click()
    expect(field(page, "title")).to_be_focused()
    expect(error_at(page, "title")).to_be_in_viewport()
    field(page, "title").fill("Вал ⌀40")
    expect_verdict(page, "pass")
    expect(page.locator("#problems")).to_be_hidden()


def test_nothing_typed_is_lost_by_the_example_another_start_or_clearing(page, server):
    page.goto(server.url(standard="17744", title="Reducer"))
    page.locator("#example").click()
    expect_verdict(page, "pass")
    expect(field(page, "title")).to_have_value("Reducer")
    field(page, "z2").fill("49")
    page.locator("#standard-19326").click()
    expect(field(page, "z2")).to_have_value("")
    expect(field(page, "title")).to_have_value("Reducer")
    page.locator("#standard-17744").click()
    expect(value(page, "z2")).to_have_text("49")
    page.locator("#clear").click()
    expect(field(page, "title")).to_have_value("")
    page.get_by_role("button", name="Undo").click()
    expect(value(page, "z2")).to_have_text("49")
    expect(field(page, "title")).to_have_value("Reducer")


def test_the_tolerances_and_each_drawing_follow_the_typing_and_are_downloaded(page, server):
    page.goto(server.url(BEVEL, tab="tolerances", designation2="АБВГ.02"))
    page.get_by_role("button", name="Give the accuracy grade").click()
    page.keyboard.type("8-B")
    # The table of runout has 71 µm at grade 8, for d of 125 to 400 mm and a module of 3.5 to 6.3 mm.
    expect(page.locator("[data-tolerance=runout1]")).to_have_text("71")
    with page.expect_download() as download:
        page.locator("#download-tolerances").click()
    table = download.value.path().read_text(encoding="utf-8-sig")
    assert ",F_r1,71,µm," in table and "not checked against GOST" in table

    page.get_by_role("tab", name="Drawings").click()
    paper = page.frame_locator("#drawings iframe").locator("body")
    expect(paper).to_contain_text("20°40′")  # arctan (23 / 61)
    page.get_by_role("button", name="Wheel", exact=True).click()
    expect(paper).to_contain_text("69°20′")
    page.locator("#body").click()
    field(page, "wheel.material").fill("Сталь 40Х")
    expect(paper).to_contain_text("40Х")
    field(page, "wheel.bore").fill("900")
    expect(page.locator("#problems [data-field^='wheel.']").first).to_be_visible()
    expect(paper).not_to_contain_text("69°20′")
    field(page, "wheel.bore").fill("")
    expect(paper).to_contain_text("69°20′")
    height = page.locator("#drawings iframe").bounding_box()["height"]
    assert paper.bounding_box()["height"] < height
    paper.click()
    assert paper.bounding_box()["height"] > height
    with page.expect_download() as download:
        page.locator("#drawing-dxf").click()
    assert download.value.suggested_filename == "АБВГ.02.wheel.dxf"
    case = tomllib.loads(server.post("/download/toml", in_address(page)).data.decode())
    assert download.value.path().read_bytes() == gostreport.draw(case, lang="en")[1].to_dxf()


def test_ticked_sections_go_into_the_case_and_a_folded_group_shows_its_warning(page, server):
    page.goto(server.url(NOVIKOV, layout="strict", purpose="at -40 °С", sections="maths"))
    page.locator("#problems button").click()
    page.get_by_label("Sketch", exact=True).check()
    page.get_by_label("maths").uncheck()
    expect(page.locator("#group-document-text:not([open]) .doubted")).to_have_count(1)
    expect(page.locator("#group-document-text .count")).to_have_css("background-color", "rgb(247, 210, 119)")
    assert in_address(page)["sections"] == "sketch"
