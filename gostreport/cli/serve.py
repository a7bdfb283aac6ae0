"""`gostreport serve`."""

from __future__ import annotations

import signal
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.text import Lang, Text
from gostreport.cases.office import nearest_office
from gostreport.cli.common import OK, add_office_option, add_templates_option, complain, name_offices
from gostreport.cli.verify import add_crl_option, add_trust_option
from gostreport.web.server import DEFAULT_PORT, LOOPBACK, serve

HELP = Text("открыть форму в браузере", "open the form in a browser")

_PORT = Text(
    "порт; по умолчанию {port}, а если он занят — любой свободный; 0 — любой свободный",
    "the port; by default {port}, or any free one if that is taken; 0 is any free one",
    port=DEFAULT_PORT,
)
_HOST = Text(
    "адрес или имя этого компьютера, чтобы открыть форму для сети; 0.0.0.0 — все его адреса",
    "an address or a name of this computer, to open the form to a network; 0.0.0.0 is all of its addresses",
)
_NO_BROWSER = Text("не открывать браузер", "do not open a browser")
_ARCHIVE = Text(
    "показывать этот архив, только для чтения; он открыт каждому, кому доступен порт",
    "show this archive, read-only; anybody who can reach the port can read it",
)
_OPEN_ARCHIVE = Text(
    "Каждый из них может прочитать и скачать всё, что есть в архиве {path}.",
    "Any of them can read and download all that is in the archive {path}.",
)
_READY = Text("Форма работает: {url}\nОстановить: Ctrl-C", "The form is at {url}\nCtrl-C stops it")
_NO_LOGIN = Text(
    "Пароля у формы нет: ею может пользоваться каждый, кому доступен адрес {host}.",
    "The form has no login: anybody who can reach {host} can use it.",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("--port", metavar="N", type=int, help=_PORT.say(lang))
    parser.add_argument("--host", metavar="HOST", default=LOOPBACK, help=_HOST.say(lang))
    parser.add_argument("--no-browser", action="store_true", help=_NO_BROWSER.say(lang))
    add_trust_option(parser, lang)
    add_crl_option(parser, lang)
    parser.add_argument("--archive", metavar="DIR", type=Path, help=_ARCHIVE.say(lang))
    add_templates_option(parser, lang)
    add_office_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Serve until Ctrl-C."""
    office = args.office or nearest_office(Path())
    name_offices([], office, lang)

    def ready(url: str) -> None:
        if args.host not in (LOOPBACK, "localhost", "::1", ""):
            complain(_NO_LOGIN.fill(host=args.host), lang)
            if args.archive:
                complain(_OPEN_ARCHIVE.fill(path=args.archive), lang)
        print(_READY.fill(url=url).say(lang), flush=True)

    # A service manager stops it with SIGTERM, and the workers' folders must go then too.
    former = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        serve(
            port=args.port,
            host=args.host,
            browser=not args.no_browser,
            trust=args.trust,
            templates=args.templates,
            lang=args.lang,
            ready=ready,
            office=office,
            crl=args.crl,
            archive=args.archive,
        )
    finally:
        signal.signal(signal.SIGTERM, former)
    return OK
