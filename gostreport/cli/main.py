"""The `gostreport` command."""

from __future__ import annotations

import argparse
import gc
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from gostreport.base.errors import GostreportError
from gostreport.base.files import reason_of
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.batch.workers import on_roomy_stack
from gostreport.calc.units import import_pint_alone
from gostreport.cli import (
    archive,
    attest,
    build,
    calc,
    certificate,
    compare,
    diff,
    drawing,
    identify,
    new,
    notice,
    revise,
    serve,
    sign,
    suggest,
    verify,
)
from gostreport.cli.common import BROKEN_PIPE, INTERRUPTED, WRONG_INPUT, complain, locale_language
from gostreport.cli.russian_parser import RussianParser
from gostreport.cli.streams import OutputLost, close_streams, guarded_streams, open_streams
from gostreport.version import __version__

COMMANDS = {
    module.__name__.rpartition(".")[2]: module
    for module in (
        serve,
        build,
        calc,
        drawing,
        new,
        suggest,
        identify,
        compare,
        diff,
        revise,
        notice,
        sign,
        certificate,
        verify,
        attest,
        archive,
    )
}

_ABOUT = Text("Расчётные листы зубчатых передач по ГОСТ.", "Gear calculation sheets to GOST.")
_STATUS = Text(
    "Код завершения: 0 — всё в порядке; 1 — условие не соблюдено, расчёты различаются или подпись не подтверждена; 2 "
    "— ошибка во входных данных или в команде.",
    "Exit status: 0 all is well; 1 a check failed, reports differ or verification failed; 2 wrong input or call.",
)
_LANG = Text("язык листов и сообщений", "the language of sheets and messages")
_VERSION = Text("показать номер версии", "show the program's version")
_OUTPUT_LOST = Text(
    "не удаётся вывести результат в stdout ({reason}); проверьте, куда перенаправлен вывод",
    "the output cannot be written to stdout ({reason}); check where it is redirected",
)
_PARSERS: dict[Lang, type[argparse.ArgumentParser]] = {"ru": RussianParser, "en": argparse.ArgumentParser}


def _parser(lang: Lang) -> argparse.ArgumentParser:
    parser = _PARSERS[lang](
        prog="gostreport", description=_ABOUT.say(lang), epilog=_STATUS.say(lang), allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"gostreport {__version__}", help=_VERSION.say(lang))
    parser.add_argument("--lang", choices=LANGUAGES, help=_LANG.say(lang))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        about = module.HELP.say(lang)
        command = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        module.configure(command, lang)
        command.add_argument("--lang", choices=LANGUAGES, help=_LANG.say(lang))
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. A command's `args.lang` is None unless `--lang` was given."""
    lang = locale_language()
    # `--lang` may stand anywhere, and the help needs it before the rest is parsed.
    early = _PARSERS[lang](prog="gostreport", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES)
    with guarded_streams():
        try:
            try:
                chosen, rest = early.parse_known_args(argv)
                lang = chosen.lang or lang
                args = _parser(lang).parse_args(rest)
            except SystemExit as stop:
                status = int(stop.code or 0)
            else:
                args.lang = chosen.lang
                status = _run_command(args, lang)
            sys.stdout.flush()
        except OutputLost as lost:
            if lost.reader_left:
                return BROKEN_PIPE
            complain(_OUTPUT_LOST.fill(reason=reason_of(lost.error)), lang)
            return WRONG_INPUT
    return status


def _run_command(args: argparse.Namespace, lang: Lang) -> int:
    # pyHanko imports a name that `cryptography` warns about. No user can act on that, and no DSA key is taken here.
    warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
    try:
        return int(COMMANDS[args.command].run(args, lang))
    except GostreportError as error:
        complain(error, lang)
        return WRONG_INPUT
    except KeyboardInterrupt:
        complain(Text("прервано", "interrupted"), lang)
        return INTERRUPTED


def run() -> NoReturn:
    """The program's entry point."""
    # What is loaded by now stays to the end, so the garbage collector need not walk it.
    gc.freeze()
    open_streams()
    import_pint_alone()
    status = on_roomy_stack(main)
    close_streams()
    # Spare the exit a walk over every object that is about to go anyway.
    gc.freeze()
    sys.exit(status)
