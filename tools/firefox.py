"""The form's main path in Firefox: `python -m tools.firefox [FOLDER]`. Pictures of its screens go into FOLDER.

It needs `firefox` and `geckodriver` on the PATH, which conda-forge has. Playwright drives only a Firefox of its own
build, so this speaks WebDriver.
"""

import base64
import contextlib
import http.client
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import gostreport
from tests.support import INPUTS
from tests.support.served import BEVEL, NOVIKOV, served

TAB, ENTER, RIGHT = "\ue004", "\ue007", "\ue014"
_WATCH = """window.faults = [];
for (const it of ["error", "unhandledrejection"]) addEventListener(it, (e) => faults.push(e.message ?? `${e.reason}`));
"""


class Firefox:
    def __init__(self, port, downloads):
        self.port, self.session, self.downloads = port, "/session", downloads
        preferences = {"browser.download.dir": str(downloads), "browser.download.folderList": 2, "pdfjs.disabled": True}
        options = {"args": ["-headless"], "prefs": preferences}
        started = self.ask("", capabilities={"alwaysMatch": {"moz:firefoxOptions": options}})
        self.session += f"/{started['sessionId']}"
        self.version = started["capabilities"]["browserVersion"]
        self.ask("/window/rect", width=1366, height=768)

    def ask(self, path, method="POST", **body):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request(method, self.session + path, json.dumps(body) if method == "POST" else None)
            response = connection.getresponse()
            value = json.loads(response.read())["value"]
        assert response.status == 200, value["message"]
        return value

    def run(self, script):
        return self.ask("/execute/sync", script=script, args=[])

    def open(self, url):
        assert not self.run("return window.faults?.join()")
        self.ask("/url", url=url)
        self.run(_WATCH)

    def element(self, selector):
        until(lambda: self.run(f"return Boolean(document.querySelector({selector!r}))"), selector)
        [id] = self.ask("/element", using="css selector", value=selector).values()
        return f"/element/{id}"

    def click(self, selector):
        self.ask(f"{self.element(selector)}/click")

    def type(self, selector, text):
        self.ask(f"{self.element(selector)}/value", text=text)

    def expect(self, selector, text="", frame=None):
        page = f"document.querySelector({frame!r}).contentDocument" if frame else "document"
        found = f"const it = {page}.querySelector({selector!r});"
        script = f"{found} return it?.checkVisibility() && it.textContent.includes({text!r})"
        until(lambda: self.run(script), f"{text} in {selector}")

    def verdict(self, verdict):
        self.expect(f"body[data-state=good]:not([data-waiting]) [data-verdict={verdict}]")

    def download(self, selector, suffix):
        self.click(selector)
        return until(lambda: next((it for it in self.downloads.glob(f"*{suffix}") if it.stat().st_size), None), suffix)

    def picture(self, path):
        path.write_bytes(base64.b64decode(self.ask("/screenshot", "GET")))


def until(find, what):
    deadline = time.monotonic() + 90
    while not (found := find()):
        assert time.monotonic() < deadline, f"no {what}"
        time.sleep(0.2)
    return found


def design(fox, server):
    fox.open(server.url(ui="en"))
    fox.type("[name=z1]", TAB.join(["20", "50", "", "10", "35"]))
    fox.expect("[data-value=R_e]", "269.2580")  # example 1 of Appendix 7
    fox.click("#ui-ru")
    fox.expect("[data-value=R_e]", "269,2580")
    fox.element("#plot[aria-busy=false]")


def mend_by_advice_and_plot(fox, server):
    fox.open(server.url(NOVIKOV, b="40"))
    fox.verdict("fail")
    fox.click(".advice button")
    fox.verdict("pass")
    fox.ask("/back")
    fox.verdict("fail")
    fox.type("#plot[aria-busy=false] svg", 25 * RIGHT + ENTER)
    fox.verdict("pass")


def strict_sheet(fox, server):
    fox.open(server.url(BEVEL, layout="strict", tab="sheet"))
    fox.expect("nav a", frame="#sheet")
    fox.run("document.querySelector('#sheet').contentDocument.querySelector('nav a:last-of-type').click()")
    until(lambda: fox.run("return document.querySelector('#sheet').contentWindow.scrollY > 2000"), "scrolling")


def drawing(fox, server):
    fox.open(server.url(BEVEL, accuracy_grade="8-B", tab="drawings"))
    fox.expect("body", "20°40′", frame="#drawings iframe")
    assert b"ENTITIES" in fox.download("#drawing-dxf", ".dxf").read_bytes()


def check(fox, server):
    fox.open(server.url(NOVIKOV, mode="check", b="80"))
    fox.type("[name='drawing.d1']", "79,71")
    fox.verdict("fail")
    fox.expect(".drawn", "79.1667")  # 2 a z1 / (z1 + z2)


def pdf_and_revision(fox, server):
    fox.open(server.url(NOVIKOV, detail="summary", designation="A.1"))
    fox.verdict("pass")
    pdf = fox.download("#download-pdf", ".pdf")
    assert gostreport.verify(pdf).ok
    fox.open(server.url())
    fox.type("#file", str(pdf))
    fox.click("#revise")
    fox.expect("#revision table, #revision .card")
    fox.ask(f"{fox.element('[name=b]')}/clear")
    fox.type("[name=b]", "70")
    fox.expect("#revision", "70")


def spreadsheet(fox, server):
    fox.open(server.url())
    fox.type("#file", str(INPUTS / "series.csv"))
    fox.element(".list-row:not([data-status=waiting])")
    fox.run("for (const it of document.querySelectorAll('.formats :checked')) it.click()")
    fox.click(".formats [value=toml]")
    with zipfile.ZipFile(fox.download("#zip", ".zip")) as files:
        assert files.testzip() is None and len(files.namelist()) == 4


def main(pictures):
    if not (shutil.which("firefox") and shutil.which("geckodriver")):
        sys.exit("firefox and geckodriver are needed: micromamba create -p DIR -c conda-forge firefox geckodriver")
    with contextlib.ExitStack() as stack:
        server, downloads = stack.enter_context(served()), stack.enter_context(tempfile.TemporaryDirectory())
        command = ["geckodriver", "--port", "0", "--websocket-port", "0"]
        driver = stack.enter_context(
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        )
        stack.callback(driver.terminate)
        fox = Firefox(int(re.search(r"127\.0\.0\.1:(\d+)", driver.stdout.readline())[1]), Path(downloads))
        stack.callback(fox.ask, "", "DELETE")
        for step in (design, mend_by_advice_and_plot, strict_sheet, drawing, check, pdf_and_revision, spreadsheet):
            try:
                step(fox, server)
            finally:
                if pictures:
                    fox.picture(Path(pictures[0]) / f"firefox-{step.__name__}.png")
            print(f"Firefox {fox.version}: {step.__name__} passes")
        fox.open("about:blank")


if __name__ == "__main__":
    main(sys.argv[1:])
