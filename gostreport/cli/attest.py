"""`gostreport attest`."""

from __future__ import annotations

import datetime
import re
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line, printable
from gostreport.base.text import Lang, Text
from gostreport.cli.common import OK, add_templates_option, complain
from gostreport.cli.progress import progress_bar
from gostreport.records.attestation.job import attest
from gostreport.records.checksums import CHECKSUMS

HELP = Text(
    "составить информационно-удостоверяющий лист для подписи на бумаге", "make a certifying sheet, to be signed in ink"
)

_OFFSET = re.compile(r"(?:UTC|GMT)?(?:([+-])(1[0-4]|0?[0-9])(?::?([0-5][0-9]))?)?", re.IGNORECASE)

_PDFS = Text("листы или папки с ними", "sheets, or folders of them")
_OUT = Text("файл .pdf, .docx или .html", "a .pdf, .docx or .html file")
_CHECKSUM = Text(
    "алгоритм контрольной суммы; по умолчанию gost — ГОСТ Р 34.11-2012, 256 бит",
    "the checksum's algorithm; the default, gost, is GOST R 34.11-2012 with 256 bits",
)
_DESIGNATION = Text(
    "обозначение, к которому добавляется -УЛ; по умолчанию обозначение первого документа",
    "the designation that -УЛ is added to; the first document's by default",
)
_TIME_ZONE = Text(
    "часовой пояс для времени файлов, например UTC+3; по умолчанию пояс этого компьютера",
    "the time zone of the files' times, such as UTC+3; this computer's by default",
)
_ALLOW_FAILED = Text("удостоверить и лист с несоблюдённым условием", "certify a sheet with a failed check too")
_BAD_ZONE = Text(
    "--time-zone {given}: задайте смещение от UTC, например UTC+3 или UTC+05:30",
    "--time-zone {given}: give the offset from UTC, such as UTC+3 or UTC+05:30",
)
_REMINDER = Text(
    "Не пересоздавайте эти файлы и не добавляйте в них электронные подписи: изменится контрольная сумма. "
    "При копировании и пересылке может измениться дата файла; архив 7z её сохраняет.",
    "Do not rebuild these files or add electronic signatures to them: that changes the checksum. "
    "Copying or sending a file may change its date; a 7z archive keeps it.",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("pdfs", metavar="PDF", nargs="+", type=Path, help=_PDFS.say(lang))
    parser.add_argument("-o", "--out", metavar="FILE", type=Path, required=True, help=_OUT.say(lang))
    parser.add_argument("--checksum", type=_algorithm, choices=CHECKSUMS, default="gost", help=_CHECKSUM.say(lang))
    parser.add_argument("--designation", metavar="TEXT", help=_DESIGNATION.say(lang))
    parser.add_argument("--time-zone", metavar="OFFSET", help=_TIME_ZONE.say(lang))
    parser.add_argument("--allow-failed", action="store_true", help=_ALLOW_FAILED.say(lang))
    add_templates_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Write the sheet, and print each file's checksum as `sha256sum` does."""
    notes: list[Text] = []
    try:
        with progress_bar(lang) as progress:
            checksums = attest(
                args.pdfs,
                args.out,
                checksum=args.checksum,
                designation=args.designation,
                time_zone=None if args.time_zone is None else _time_zone(args.time_zone),
                allow_failed=args.allow_failed,
                lang=args.lang,
                templates=args.templates,
                notify=notes.append,
                progress=progress,
            )
    finally:
        for note in notes:
            complain(note, lang)
    print(*(f"{checksum}  {printable(path)}" for path, checksum in checksums.items()), sep="\n", flush=True)
    complain(Text("записан {path}", "wrote {path}", path=printable(args.out)), lang)
    complain(_REMINDER, lang)
    return OK


def _algorithm(name: str) -> str:
    """Take SHA-256 for sha256."""
    return name.lower().replace("-", "").replace("гост", "gost")


def _time_zone(given: str) -> datetime.timezone:
    if not (given and (match := _OFFSET.fullmatch(given))):
        raise GostreportError(_BAD_ZONE.fill(given=one_line(given, 40)))
    sign, hours, minutes = match.groups("0")
    offset = datetime.timedelta(hours=int(hours), minutes=int(minutes))
    return datetime.timezone(-offset if sign == "-" else offset)
