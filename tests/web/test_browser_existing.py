"""An existing pair in the browser: a drawing that is typed or pasted, and a worn pair's measurements."""

from playwright.sync_api import expect

from tests.support.browsing import error_at, expect_verdict, field, in_address
from tests.support.served import NOVIKOV

# cos β = m (z1 + z2) / 2a = 0.96, so d = m z / 0.96, d_a = d + 1.8 m, d_f = d − 2.1 m and p_x = π m / 0.28.
WHEEL = """Модуль\tm\t4
Число зубьев\tz\t77
Направление линии зуба\t—\tлевое
Делительный диаметр\td\t320,83
Диаметр впадин\t\t312,43
Межосевое расстояние\ta\t200
Число зубьев сопряжённого колеса\tz1\t19
Ширина венца\tb\t80
<b class=planted>Масса\t\t12,5"""


def cell(page, name):
    return page.locator(".field", has=field(page, name))


def paste(page, text):
    page.evaluate(
        """(text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        text,
    )


def add_row(page, label):
    page.locator("#more").fill(label)
    page.locator("#more").press("Enter")


def test_a_slip_is_found_and_marked_only_while_the_results_are_current(page, server):
    page.goto(server.url(NOVIKOV, b="80"))
    page.get_by_role("button", name="Check a drawing").click()
    field(page, "drawing.d1").fill("79,17")
    expect(page.locator(".drawn [data-check=drawing_d1].pass")).to_be_visible()
    add_row(page, "px")
    expect(field(page, "drawing.p_x")).to_be_focused()
    page.keyboard.type("44.98")
    expect(page.locator(".drawn .suspect")).to_contain_text("on the drawing 44.98 mm, should be 44.8799")
    expect(cell(page, "drawing.p_x").locator(".finding")).to_have_text("should be 44.8799")
    expect(cell(page, "drawing.d1").locator(".sign .pass")).to_be_visible()
    expect_verdict(page, "fail")

    field(page, "drawing.d2").fill("wide")
    expect(error_at(page, "drawing.d2")).not_to_be_empty()
    expect(page.locator(".values [data-status]")).to_have_count(0)
    field(page, "drawing.d2").fill("")
    expect_verdict(page, "fail")
    page.get_by_role("button", name="Compare them too").click()
    expect(cell(page, "drawing.z1")).to_have_attribute("data-status", "pass")
    assert "z1" not in in_address(page)


def test_one_gear_is_typed_down_its_column_and_added_rows_stay(page, server):
    page.goto(server.url(standard="19326", mode="check", ui="ru"))
    expect(field(page, "drawing.m_n")).to_be_focused()
    page.keyboard.type("5")
    expect(cell(page, "drawing.z1")).to_contain_class("wanted")
    field(page, "drawing.z2").focus()
    for _ in range(3):
        page.keyboard.press("Enter")
    expect(field(page, "drawing.hand2")).to_be_focused()

    add_row(page, "Диаметр впадин")
    expect(field(page, "drawing.d_fe1")).to_be_focused()
    add_row(page, "нет такой строки")
    expect(page.locator("#more-error")).to_contain_text("нет такого значения")
    add_row(page, "θf2")
    expect(field(page, "drawing.theta_f2")).to_be_focused()
    page.keyboard.type("2,10")
    page.reload()
    expect(field(page, "drawing.d_fe2")).to_be_visible()
    expect(field(page, "drawing.theta_f2")).to_have_value("2,10")
    page.locator("[data-remove*=theta_f2]").click()
    expect(field(page, "drawing.theta_f2")).to_have_count(0)
    page.locator("#undo").click()
    expect(field(page, "drawing.theta_f2")).to_have_value("2,10")


def test_a_pasted_table_fills_the_fields_and_can_be_undone(page, server):
    page.goto(server.url(standard="17744", mode="check", m="5"))
    field(page, "m").focus()
    paste(page, WHEEL)
    expect(field(page, "drawing.d_f2")).to_have_value("312,43")
    expect(field(page, "drawing.hand2")).to_have_value("left")
    expect(page.locator("#pasted")).to_contain_text("Values taken: 8; in place of earlier ones: 1")
    expect(page.locator("#pasted li")).to_contain_text(["<b class=planted>Масса 12,5"])
    expect(cell(page, "drawing.d2")).to_have_attribute("data-status", "pass")
    expect(cell(page, "drawing.hand2")).to_have_attribute("data-status", "skipped")

    page.locator("#unpaste").click()
    expect(field(page, "m")).to_have_value("5")
    assert in_address(page) == {"standard": "17744", "mode": "check", "m": "5"}


def test_a_table_that_names_no_gear_is_asked_about_and_becomes_a_design_and_back(page, server):
    page.goto(server.url(standard="17744", mode="check"))
    paste(page, WHEEL.replace("Число зубьев сопряжённого колеса\tz1\t19\n", ""))
    page.locator("#pasted").get_by_role("button", name="Wheel").click()
    expect(field(page, "drawing.d2")).to_have_value("320,83")
    expect(page.locator("#wanted li")).to_have_count(1)
    page.locator("#wanted button").click()
    page.keyboard.type("19")
    expect(cell(page, "drawing.d2")).to_have_attribute("data-status", "pass")
    check = in_address(page)
    page.locator("#mode-design").click()
    expect(field(page, "z1")).to_have_value("19")
    expect(page.locator("body[data-state=good] [data-verdict]")).to_be_visible()
    page.locator("#mode-check").click()
    expect(page.locator("#paste")).to_be_visible()
    assert in_address(page) == check


def test_measurements_lead_to_the_next_one_and_to_a_check(page, server):
    page.goto(server.url())
    field(page, "z1").fill("31")
    page.get_by_role("button", name="Measurements").click()
    expect(field(page, "measured.d_ae1")).to_be_visible()
    page.get_by_role("button", name="Show an example").click()
    page.get_by_role("button", name="Go to the field").click()
    expect(page.locator(".field[data-status=next] input")).to_be_focused()
    expect(page.locator(".misses")).to_contain_text("19°25′ ±0°15′")

    page.get_by_role("button", name="Pick 1").click()
    expect(field(page, "m_te")).to_have_value("5")
    expect(page.locator(".drawn [data-check=drawing_d_ae2]:not(.fail)")).to_be_visible()
    # The picked pair has replaced what was typed under another start.
    page.locator("#undo").click()
    expect(field(page, "z1")).to_have_value("31")
    page.get_by_role("button", name="Measurements").click()
    expect(field(page, "measured.d_ae2")).to_have_value("281.8")
