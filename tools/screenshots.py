"""Write the manual's pictures of the form, a sheet and a drawing: python -m tools.screenshots"""

import io
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image

import gostreport
from tests.support import INPUTS, ROOT
from tests.support.browsing import field
from tests.support.command import command
from tests.support.served import BEVEL, chromium, served

DESIGN = {"standard": "19326", "z1": "12", "z2": "35", "m_te": "6.5", "beta_n": "35", "b": "39"}
#: Example 1 of Appendix 7, with two digits of the wheel's pitch angle swapped.
DRAWN = {"z1": "20", "z2": "50", "m_te": "10", "beta_n": "35°", "R_e": "269,26", "delta1": "21°48′", "delta2": "68°21′"}
HANDBOOK = INPUTS / "bevel-handbook.toml"
_READY = """() => document.body.dataset.state === "good" && !("waiting" in document.body.dataset) &&
    ![...document.querySelectorAll("[aria-busy=true]")].some((it) => it.checkVisibility())"""


def save(picture, name):
    picture.convert("RGB").quantize(dither=Image.Dither.NONE).save(ROOT / "docs" / f"{name}.png", optimize=True)


def settle(page):
    page.wait_for_timeout(1000)
    page.wait_for_function(_READY)
    page.wait_for_timeout(1000)


def shoot(page, name):
    settle(page)
    page.evaluate("document.activeElement.blur()")
    page.keyboard.press("Escape")
    page.mouse.move(0, 0)
    save(Image.open(io.BytesIO(page.screenshot())), name)


def signed_sheet(folder):
    """Return a sheet that is signed with a trial key, and the key's certificate."""
    (folder / "pair.toml").write_bytes((INPUTS / "bevel-four-numbers.toml").read_bytes())
    for line in (
        ["build", "pair.toml", "-o", "."],
        ["certificate", "Пробный ключ"],
        ["sign", "pair.pdf", "--key", "trial.p12", "--role", "developer"],
    ):
        status, _, errors = command(*line, cwd=folder, GOSTREPORT_KEY_PASSWORD="trial")
        assert status == 0, errors
    return folder / "pair.pdf", folder / "trial.pem"


def form_pictures(page, server, sheet):
    def opened(path):
        page.goto(server.url(ui="ru"))
        page.set_input_files("#file", path)

    page.set_viewport_size({"width": 1920, "height": 1000})
    page.goto(server.url(DESIGN, ui="en"))
    shoot(page, "form")
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(server.url(BEVEL, ui="ru"))
    shoot(page, "form-design")
    page.goto(server.url({f"drawing.{id}": it for id, it in DRAWN.items()}, standard="19326", mode="check", ui="ru"))
    shoot(page, "form-check")
    opened(INPUTS / "requests" / "worn-bevel.toml")
    shoot(page, "form-repair")
    opened(HANDBOOK)
    settle(page)
    page.click("#tab-drawings")
    shoot(page, "form-drawings")
    opened(sheet)
    shoot(page, "form-signed")
    page.click("#revise")
    settle(page)
    field(page, "b").fill("65")
    field(page, "revisions.1.notice").fill("АБВГ.17-26")
    field(page, "revisions.1.reason").fill("Уточнение ширины венца")
    shoot(page, "form-change")


def page_pictures(sheet):
    pages = [pypdfium2.PdfDocument(sheet)[number].render(scale=1.39).to_pil() for number in (0, 3)]
    both = Image.new("RGB", (sum(it.width for it in pages) + 14, pages[0].height), "#d5d9e0")
    both.paste(pages[0], (0, 0))
    both.paste(pages[1], (both.width - pages[1].width, 0))
    save(both, "sheet")
    drawing = pypdfium2.PdfDocument(gostreport.draw(HANDBOOK)[0].to_pdf())[0]
    save(drawing.render(scale=1800 / drawing.get_width()).to_pil(), "drawing")


def main():
    with tempfile.TemporaryDirectory() as folder:
        sheet, certificate = signed_sheet(Path(folder))
        page_pictures(sheet)
        with served("--trust", certificate) as server, chromium() as browser:
            page = browser.new_page()
            page.set_default_timeout(120_000)
            form_pictures(page, server, sheet)


if __name__ == "__main__":
    main()
