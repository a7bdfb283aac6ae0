"""Loading WeasyPrint, and keeping it to the project's own assets."""

from __future__ import annotations

import atexit
import codecs
import contextlib
import ctypes.util
import io
import logging
import os
import re
import sys
import tempfile
import threading
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gostreport.base import system
from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.files import cannot_write, remove_on_leaving
from gostreport.base.lock import once
from gostreport.base.text import Text, same
from gostreport.writers import fonts
from gostreport.writers.html.page import FONT_SCHEME
from gostreport.writers.html.symbol_fonts import SYMBOL_FONTS
from gostreport.writers.pictures import in_srgb

#: Held while a document is typeset: the threads of a process share its fonts, its log and its environment.
TYPESETTING = threading.Lock()

_EPOCH = "SOURCE_DATE_EPOCH"
_INSTALL = {
    "darwin": same("brew install pango"),
    "win32": Text(
        "установите MSYS2 (msys2.org) в папку по умолчанию и в окне MSYS2 UCRT64 выполните: {command}",
        "install MSYS2 (msys2.org) into its default folder, and in the MSYS2 UCRT64 window run: {command}",
        command="pacman -S mingw-w64-ucrt-x86_64-pango",
    ),
}
_APT = same("sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0")
_NO_PANGO = Text(
    "для PDF нужна системная библиотека Pango, а она не загружается ({reason}); установите её:\n  {command}\n"
    "calc и все другие форматы работают без неё, например: --format html,json",
    "a PDF needs the system's Pango library, which does not load ({reason}); install it:\n  {command}\n"
    "calc and every other format work without it, such as --format html,json",
)
#: Each system library that WeasyPrint loads is installed with Pango.
_OF_PANGO = re.compile("pango|cannot load library", re.IGNORECASE)
_NO_WEASYPRINT = Text(
    "для PDF нужен пакет WeasyPrint, а он не загружается ({reason}); установите недостающее или переустановите "
    "gostreport\ncalc и все другие форматы работают без него, например: --format html,json",
    "a PDF needs the package WeasyPrint, which does not load ({reason}); install what is missing, or install "
    "gostreport again\ncalc and every other format work without it, such as --format html,json",
)
_OUTSIDE = Text(
    "шаблон ссылается на {url}, а лист ничего не загружает извне; положите картинку в папку шаблонов "
    "и вставьте через image()",
    "a template refers to {url}, but a sheet fetches nothing from outside; put the picture in the templates' folder "
    "and insert it with image()",
)
_INNER_PICTURE = Text("рисунок внутри шаблона или SVG", "a picture within a template or an SVG")
_FOLDER = "gostreport-fonts-"
#: What WeasyPrint would set up for the packaged fonts, but found by the ASCII end of their folder's path.
_FONT_RULES = f"""<?xml version="1.0"?><fontconfig>
<match target="scan"><test name="file" compare="contains"><string>{_FOLDER}</string></test>
<test name="family"><string>Liberation Serif</string></test>
<edit name="family" mode="prepend"><string>{fonts.FAMILY}</string></edit></match>
<match target="font"><test name="file" compare="contains"><string>{_FOLDER}</string></test>
<edit name="fontfeatures" mode="assign_replace"><string>kern 0</string><string>liga 0</string></edit></match>
</fontconfig>"""


@contextlib.contextmanager
def _by_soname() -> Iterator[None]:
    """WeasyPrint tries other systems' library names first. On Linux each miss would start ldconfig, gcc and ld."""
    find_library = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = find_library


@once
def load() -> Any:
    """Import WeasyPrint, or say what to install."""
    try:
        # Its own advice goes to stdout, which is kept for results.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(), _by_soname():
            warnings.filterwarnings("ignore", ".*(No fonts configured|default config file)")
            import weasyprint
    except (OSError, ImportError) as error:
        reason = one_line(error, 300)
        if _OF_PANGO.search(reason):
            text = _NO_PANGO.fill(command=_INSTALL.get(system.PLATFORM, _APT), reason=reason)
        else:
            text = _NO_WEASYPRINT.fill(reason=reason)
        raise GostreportError(text) from error
    return weasyprint


@once
def font_configuration() -> Any:
    """Return the one font set of this process; each new one would hold memory for good."""
    load()
    from weasyprint.text.ffi import fontconfig
    from weasyprint.text.fonts import PREFERRED_ENCODING, FontConfiguration

    configuration = FontConfiguration()
    # WeasyPrint opens a font by its path in the locale's encoding, but names it to Fontconfig in UTF-8.
    if not tempfile.gettempdir().isascii() and codecs.lookup(PREFERRED_ENCODING).name != "utf-8":
        configuration._folder = Path(tempfile.mkdtemp(prefix=_FOLDER))
        fontconfig.FcConfigParseAndLoadFromMemory(configuration._config, _FONT_RULES.encode(), True)
    # It keeps the fonts in a temporary folder, and the program exits without collecting its garbage.
    atexit.register(_remove_fonts, configuration)
    return configuration


def _remove_fonts(configuration: Any) -> None:
    if configuration._folder:
        remove_on_leaving(configuration._folder)
    # Else WeasyPrint would try too as Python shuts down, when it could only print a traceback.
    configuration._folder = None


@contextlib.contextmanager
def writing_fonts() -> Iterator[None]:
    """WeasyPrint copies the fonts into the temporary folder, which may be full or closed."""
    try:
        yield
    except OSError as error:
        raise cannot_write(Path(tempfile.tempdir or "TMPDIR"), error) from error


@contextlib.contextmanager
def stopped_clock() -> Iterator[None]:
    """Where HarfBuzz-Subset is missing, fontTools cuts the fonts down, and would date each with the present time."""
    preset = _EPOCH in os.environ
    os.environ.setdefault(_EPOCH, "946684800")
    try:
        yield
    finally:
        if not preset:
            os.environ.pop(_EPOCH, None)


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.ERROR or ".notdef" in str(record.msg) or "Font-face" in str(record.msg):
            self.messages.append(record.getMessage())


@contextlib.contextmanager
def confined() -> Iterator[Any]:
    """Yield a fetcher of the packaged fonts and `data:` alone. What WeasyPrint would only log becomes an error."""
    load()
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    inline, refused = URLFetcher(allowed_protocols=("data",)), list[GostreportError]()
    packaged = {FONT_SCHEME + face: fonts.font_path(face) for face in fonts.FACES}
    packaged |= {FONT_SCHEME + font.name: font.path for font in SYMBOL_FONTS}

    def fetch(url: str) -> Any:
        if url in packaged:
            return URLFetcherResponse(url, packaged[url].read_bytes())
        if not url.startswith("data:"):
            refused.append(GostreportError(_OUTSIDE.fill(url=url[:200])))
        with contextlib.closing(inline(url)) as response:
            data = response.read()
        try:
            # A picture within an SVG or a stylesheet comes this way too.
            data, kind = in_srgb(data, _INNER_PICTURE)
        except GostreportError as error:
            refused.append(error)
            raise
        return URLFetcherResponse(url, data, {"Content-Type": kind or response.content_type})

    fetch._fail_on_errors = False  # type: ignore[attr-defined]
    logger, complaints = logging.getLogger("weasyprint"), _Complaints()
    logger.addHandler(complaints)
    try:
        yield fetch
    finally:
        logger.removeHandler(complaints)
    if refused:
        raise refused[0]
    if complaints.messages:
        text = Text("лист не удалось сверстать: {reason}", "the sheet could not be typeset: {reason}")
        raise GostreportError(text.fill(reason=complaints.messages[0][:300]))
