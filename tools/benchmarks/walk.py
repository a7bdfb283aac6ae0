"""A seeded random walk over the form in Chromium: `python -m tools.benchmarks.walk [ACTIONS [SEED]]`.

After each action the verdict on screen must be the one that `gostreport.calculate` gives for the fields on screen,
and the console must have no error. Some actions follow each other without waiting, as a hurried user's do.
"""

import contextlib
import random
import sys
from collections import Counter

from playwright.sync_api import TimeoutError as Unreachable

import gostreport
from gostreport.cases.fields import DOCUMENT
from tests.support import FIXTURES
from tests.support.served import BEVEL, NOVIKOV, chromium, served

#: What is typed into a field, sound and not.
TEXTS = {
    "z1": ["6", "12", "17", "19", "20", "23", "x"],
    "z2": ["35", "50", "61", "75", "76", "77", "4,5"],
    "m_n": ["3", "4", "5", "5,5", "8", ""],
    "m": ["4", "4 мм", "-1"],
    "a": ["200", "205", "20 см", "145"],
    "beta_n": ["0", "25", "35", "35°30'", "99"],
    "b": ["12", "40", "60", "wide", "", ""],
    "x_n1": ["0,3", "-0.2", "", ""],
    "accuracy_grade": ["8-B", "7-C", ""],
    "u": ["2,5", "4"],
    "d_e2": ["280", "", "", ""],
    "title": ["Вал ⌀40", "<b>", "齿", ""],
    "drawing.d1": ["79,17", "80", ""],
    "drawing.d_ae1": ["178,59", "187,59", ""],
    "drawing.z1": ["19", "23"],
    "drawing.z2": ["61", "77"],
    "measured.d_ae1": ["95,4", ""],
    "pinion.bore": ["40H7", "900", ""],
}
#: The buttons, each with how often it is chosen.
BUTTONS = {
    "#example": 12,
    "#results [data-apply]": 4,
    "#results [data-start] button": 12,
    "#pin-all": 2,
    "#release-all": 2,
    ".pinnable:not(.filled) .toggle": 2,
    "#plot[aria-busy=false] [data-cell]": 3,
    "[data-add^=accepted]": 1,
    "[role=tab]": 2,
    "#tab-results[aria-selected=false]": 8,
    "[id^=ui-][aria-pressed=false]": 1,
    "[id^=standard-][aria-pressed=false]": 1,
    "[id^=mode-][aria-pressed=false]": 1.5,
    "#mode-design[aria-pressed=false]": 2,
    "#clear": 0.5,
    "#undo": 3,
    "#close": 8,
    "#problems [data-field]": 1,
    ".list-row button": 12,
    "#row-next, #row-previous, #row-restore": 2,
    "#list-close": 1,
    "#revise": 6,
}
#: Links that bring a walk back when the fields have long been refused.
LINKS = (
    BEVEL,
    NOVIKOV,
    BEVEL | {"z1": "6", "z2": "8", "m_n": "8", "beta_n": "0"},
    BEVEL | {"mode": "check", "drawing.d_ae1": "178,59"},
    NOVIKOV | {"b": "52", "ui": "ru"},
)
FILES = {
    "pair.toml": b'standard = "17744"\n[gear]\nz1 = 19\nz2 = 77\nm = 4\na = 200\nb = 40\n',
    "broken.toml": b'standard = "19326"\n[gear]\nz1 = "many"\n',
    "pairs.csv": b"standard;z1;z2;m;a;b\n17744;19;77;4;200;\n17744;20;76;4;200;20\n17744;x;75;4;200;",
    "other.pdf": b"%PDF-1.7\n",
    "old.xls": b"\xd0\xcf\x11\xe0",
    "sheet.pdf": (FIXTURES / "format-1" / "bevel.pdf").read_bytes(),
}

#: Counts the requests that the verdict waits for. The plot and the other views may come later.
_COUNT_REQUESTS = """
window.asking = 0;
const send = window.fetch;
window.fetch = async (url, options) => {
    const counts = !/^(plot|sheet|tolerances|drawing|revision)/.test(url);
    window.asking += counts;
    try {
        const response = await send(url, options);
        await response.clone().blob();
        return response;
    } finally {
        setTimeout(() => (window.asking -= counts), 40);
    }
};
"""
_SCREEN = """() => {
    const seen = (selector) => [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
    return {
        fields: [...new FormData(document.querySelector("#case"))].filter(([, text]) => text.trim()),
        verdicts: seen("#results [data-verdict]").map((it) => it.dataset.verdict),
        rows: seen(".list-row[aria-current]").map((it) => it.dataset.status),
        showsResults: document.body.dataset.tab === "results" && !document.querySelector("#opened.alone"),
        address: location.search,
    };
}"""


def expected_verdict(fields):
    """Return the public function's verdict for the fields, or None if they are no case."""
    case, revisions = {"gear": {}, "document": {}}, {}
    for name, text in fields:
        table, _, key = name.partition(".")
        if table == "revisions":
            revisions.setdefault(key.partition(".")[0], {})[key.partition(".")[2]] = text
        elif key:
            case.setdefault(table, {})[key] = text
        elif name in ("standard", "mode", "arithmetic"):
            case[name] = text
        elif name not in ("ui", "of"):
            case["document" if any(name == it.key for it in DOCUMENT) else "gear"][name] = text
    try:
        report = gostreport.calculate(case | {"revisions": list(revisions.values())})
        # The form refuses at once what only the sheet's font would refuse.
        if not all(text.isascii() or max(text) < "\u3000" for _, text in fields):
            report.to_html()
    except gostreport.CaseError:
        return None
    return report.verdict


def act(page, chance):
    """Do one thing that the screen allows, and return what it was."""
    kind = chance.choices(["type", "click", "step", "drop", "back", "reload"], [32, 50, 8, 4, 4, 2])[0]
    if kind == "click":
        seen = page.evaluate(
            "all => all.map((it) => [...document.querySelectorAll(it)].filter((one) => one.checkVisibility()).length)",
            list(BUTTONS),
        )
        weights = [weight if count else 0 for weight, count in zip(BUTTONS.values(), seen, strict=True)]
        [(selector, count)] = chance.choices(list(zip(BUTTONS, seen, strict=True)), weights)
        # A button that has gone stale gets the click too: it must do nothing.
        page.locator(selector).locator("visible=true").nth(chance.randrange(count)).dispatch_event("click")
        return f"click {selector}"
    if kind in ("type", "step"):
        names = page.evaluate("[...document.querySelectorAll('#case [name]')].map((it) => it.name)")
        name = chance.choice([it for it in names if it in TEXTS])
        field = page.locator(f"#case [name='{name}']")
        field.evaluate("it => it.closest('details')?.setAttribute('open', '')")
        text = chance.choice(TEXTS[name] if kind == "type" else ["ArrowUp", "ArrowDown"])
        (field.fill if kind == "type" else field.press)(text)
        return f"{kind} {name} {text}"
    if kind == "drop":
        name = chance.choice(list(FILES))
        page.locator("#file").set_input_files({"name": name, "mimeType": "", "buffer": FILES[name]})
        return f"drop {name}"
    if kind == "reload":
        page.reload(timeout=60_000)
    elif page.evaluate("navigation.canGoBack"):
        page.go_back(timeout=60_000)
    return kind


def walk(page, server, actions, seed):
    """Return how often each verdict was seen, and each fault with the actions that led to it."""
    chance, done, seen, faults = random.Random(seed), [], Counter(), []
    page.add_init_script(_COUNT_REQUESTS)
    page.on("pageerror", lambda error: faults.append((str(error), done[-5:])))
    page.on("console", lambda message: message.type == "error" and faults.append((message.text, done[-5:])))
    page.goto(server.url(BEVEL))
    page.set_default_timeout(3000)
    refused = 0
    for _ in range(actions):
        if refused >= 3:
            page.goto(server.url(chance.choice(LINKS)), timeout=60_000)
        for _ in range(chance.choice([1, 1, 1, 2])):
            # The page may change under a hurried hand.
            with contextlib.suppress(Unreachable):
                done.append(act(page, chance))
        page.wait_for_timeout(50)
        page.wait_for_function("() => !window.asking && !('waiting' in document.body.dataset)", timeout=120_000)
        screen = page.evaluate(_SCREEN)
        verdict = expected_verdict(screen["fields"])
        wanted = [verdict] if verdict and screen["showsResults"] else []
        if screen["verdicts"] != wanted or screen["rows"] not in ([], ["waiting"], [verdict or "error"]):
            faults.append((f"{screen} where {verdict} is right", done[-5:]))
        refused = 0 if verdict else refused + 1
        seen[wanted[0] if wanted else "none"] += 1
    return seen, faults


def main(actions=500, seed=27):
    with served() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 660}, reduced_motion="reduce")
        seen, faults = walk(page, server, actions, seed)
    for fault in faults:
        print(*fault, sep="\n  ")
    print(f"{actions} actions, seed {seed}: verdicts {dict(seen)}; {len(faults)} faults")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
