"""`gostreport notice`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.escaping import printable
from gostreport.base.files import only
from gostreport.base.text import Lang, Text
from gostreport.cli.common import OK, add_office_option, add_templates_option, complain, name_offices, warning_of_input
from gostreport.records.changes.notice import FIELDS, notice

HELP = Text("составить извещение об изменении по двум листам", "make the change notice between two revisions")
_OLD = Text("прежний лист: PDF, запись JSON или задание", "the old revision: a PDF, a JSON record or a case")
_NEW = Text("новый лист, в любом из тех же видов", "the new revision, in any of the same forms")
_OUT = Text("файл извещения: .pdf, .docx или .html", "the notice's file: .pdf, .docx or .html")
_FIELD = Text("графа «{name}»", "the field “{name}”")
_FORCE = Text("заменить файл Word, даже если он изменён вручную", "replace a Word file even if it was edited")
_WARNING = Text("замечание: {warning}", "warning: {warning}")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("old", metavar="OLD", type=Path, help=_OLD.say(lang))
    parser.add_argument("new", metavar="NEW", type=Path, help=_NEW.say(lang))
    parser.add_argument("-o", "--out", metavar="FILE", type=Path, required=True, help=_OUT.say(lang))
    for field in FIELDS:
        option, about = "--" + field.key.replace("_", "-"), _FIELD.fill(name=field.name)
        parser.add_argument(option, metavar=field.kind.upper(), help=about.say(lang))
    parser.add_argument("--force", action="store_true", help=_FORCE.say(lang))
    add_templates_option(parser, lang)
    add_office_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Write the notice, print its path, and say whether the gears are interchangeable."""
    fields = {field.key: getattr(args, field.key) for field in FIELDS}
    options = {key: getattr(args, key) for key in ("lang", "templates", "office", "force")}
    name_offices([args.new], args.office, lang)
    with warning_of_input(lang):
        made = notice(only(args.old), only(args.new), args.out, **options, **fields)
    print(printable(args.out))
    for sentence in made.interchangeability.sentences if made.interchangeability else ():
        complain(sentence, lang)
    for warning in made.warnings(lang):
        complain(_WARNING.fill(warning=warning), lang)
    return OK
