"""Using the form in a browser, as its tests do."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect


def field(page, name):
    return page.locator(f"[name='{name}']")


def error_at(page, name):
    return page.locator(".field", has=field(page, name)).locator(".error")


def value(page, id):
    return page.locator(f"[data-value={id}]")


def expect_verdict(page, verdict):
    expect(page.locator(f"body[data-state=good]:not([data-waiting]) [data-verdict={verdict}]")).to_be_visible()


def in_address(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def type_in_turn(page, *texts):
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Tab")


def tab_to(page, selector, key="Tab"):
    for _ in range(80):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press(key)
    raise AssertionError(f"the keyboard does not reach {selector}")


def drop(page, name, text):
    files = page.evaluate_handle(
        "([name, text]) => { const it = new DataTransfer(); it.items.add(new File([text], name)); return it }",
        [name, text],
    )
    page.dispatch_event("main", "drop", {"dataTransfer": files})
