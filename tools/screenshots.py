"""Write the manual's pictures of the form: python -m tools.screenshots"""

import io

from PIL import Image

from tests.support import ROOT
from tests.support.served import chromium, served

DESIGN = {"ui": "en", "z1": "12", "z2": "35", "m_te": "6.5", "beta_n": "35", "b": "39"}
DRAWING = {"ui": "ru", "mode": "check", "z1": "20", "z2": "50", "m_te": "10", "beta_n": "35"} | {
    "drawing.R_e": "269,26",
    "drawing.delta1": "21°48′",
    "drawing.delta2": "68°21′",
}
PICTURES = {"form.png": (DESIGN, 1920, 1000), "form-check.png": (DRAWING, 1366, 768)}


def main():
    with served() as server, chromium() as browser:
        for name, (entries, width, height) in PICTURES.items():
            page = browser.new_page(viewport={"width": width, "height": height})
            page.goto(server.url(entries, standard="19326"))
            page.wait_for_selector("body[data-state=good]:not(:has(#plot:empty))", timeout=120_000)
            page.wait_for_timeout(1000)
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            picture.quantize(dither=Image.Dither.NONE).save(ROOT / "docs" / name, optimize=True)


if __name__ == "__main__":
    main()
