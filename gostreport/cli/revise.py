"""`gostreport revise`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.escaping import printable
from gostreport.base.files import only
from gostreport.base.text import Lang, Text
from gostreport.cli.common import OK, add_office_option, complain, name_offices
from gostreport.records.changes.revise import revise

HELP = Text(
    "создать по листу задание для его следующего изменения, с теми же размерами",
    "make the case of a sheet's next revision, with the same dimensions",
)
_SHEET = Text("лист в PDF или его запись JSON, любой версии", "a sheet's PDF or its JSON record, of any release")
_NOTICE = Text("обозначение извещения об изменении", "the change notice's number")
_REASON = Text("причина изменения", "the reason for the revision")
_OUT = Text("файл нового задания, .toml", "the new case's file, .toml")
_NUMBER = Text("номер изменения (по умолчанию следующий)", "the revision's number (default: the next)")
_DATE = Text("дата изменения (по умолчанию сегодня)", "the revision's date (default: today)")
_FORCE = Text("заменить файл, если он уже есть", "replace the file if it exists")
_PROVED = Text(
    "изменение {number}: размеры проверены и совпадают с листом; закреплено: {pins}",
    "revision {number}: its dimensions were checked, and are the sheet's; pinned: {pins}",
)
_NOTE = Text("замечание: {note}", "note: {note}")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("sheet", metavar="SHEET", type=Path, help=_SHEET.say(lang))
    parser.add_argument("--notice", metavar="TEXT", required=True, help=_NOTICE.say(lang))
    parser.add_argument("--reason", metavar="TEXT", required=True, help=_REASON.say(lang))
    parser.add_argument("-o", "--out", metavar="CASE", type=Path, required=True, help=_OUT.say(lang))
    parser.add_argument("--number", metavar="N", help=_NUMBER.say(lang))
    parser.add_argument("--date", metavar="DATE", help=_DATE.say(lang))
    parser.add_argument("--force", action="store_true", help=_FORCE.say(lang))
    add_office_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Write the case and print its path."""
    entry = {key: getattr(args, key) for key in ("notice", "reason", "number", "date")}
    made = revise(only(args.sheet), args.out, lang=lang, office=args.office, force=args.force, **entry)
    name_offices([args.out], args.office, lang)
    print(printable(args.out))
    complain(_PROVED.fill(number=made.number, pins=", ".join(made.pins) or "—"), lang)
    for note in made.notes:
        complain(_NOTE.fill(note=note), lang)
    return OK
