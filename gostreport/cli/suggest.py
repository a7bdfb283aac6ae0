"""`gostreport suggest`. Its options are made from each standard's fields."""

from __future__ import annotations

import json
import os
import re
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.escaping import printable
from gostreport.base.files import each
from gostreport.base.text import Lang, Text
from gostreport.calc.standard import Field
from gostreport.cases.assemble import standard_named
from gostreport.cases.fields import SUGGEST
from gostreport.cases.office import nearest_office
from gostreport.cli.common import (
    FAILED,
    OK,
    add_office_option,
    add_standard_option,
    in_columns,
    name_offices,
    warning_of_input,
)
from gostreport.standards import STANDARDS
from gostreport.suggestions import Suggestions, suggest, suggest_from, write_suggestions

HELP = Text("подобрать пары по передаточному числу и размеру", "suggest pairs for a ratio and a size")

_WHAT = Text(
    "стандарт ({standards}) либо файл, таблица или папка с запросами",
    "a standard ({standards}), or a file, a spreadsheet or a folder of requests",
)
_OUT = Text("записать каждую пару в эту папку как задание .toml", "write each pair into this folder as a .toml case")
_JSON = Text("вывести ответ в JSON; для файла — массив ответов", "print the answer as JSON; for a file, an array")
_NEITHER = Text(
    "{what}: нет ни такого стандарта, ни такого файла; задайте файл с запросами или один из стандартов: {standards}",
    "{what}: there is no such standard and no such file; give a file of requests, or one of {standards}",
)
_BESIDE_FILE = Text(
    "{flag}: запрос из файла параметрами не дополняется; впишите {key} в файл",
    "{flag}: options do not add to a request from a file; put {key} in the file",
)
_OTHER_STANDARD = Text("не применяется в {standard}; уберите его", "has no use in {standard}; remove it")
_METAVARS = {"length": "MM", "lengths": "MM", "angle": "DEG", "count": "N", "torque": "NM"}

#: Each standard's fields by their keys.
_FIELDS = {id: {field.key: field for field in it.suggester.fields} for id, it in STANDARDS.items() if it.suggester}
_KEYS = list(dict.fromkeys(key for fields in _FIELDS.values() for key in fields))


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-").lower()


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments. Those of one standard alone stand under its name."""
    what = _WHAT.fill(standards=", ".join(_FIELDS))
    parser.add_argument("what", metavar="STANDARD|FILE", nargs="+", help=what.say(lang))
    parser.add_argument("-o", "--out", metavar="DIR", type=Path, help=_OUT.say(lang))
    parser.add_argument("--json", action="store_true", help=_JSON.say(lang))
    add_standard_option(parser, lang)
    add_office_option(parser, lang)
    groups = {id: parser.add_argument_group(STANDARDS[id].title.say(lang)) for id in _FIELDS}
    for key in _KEYS:
        first, *others = (id for id, fields in _FIELDS.items() if key in fields)
        field = _FIELDS[first][key]
        flags = dict.fromkeys((_flag(key), "--" + key.replace("_", "-")))
        about = field.name.say(lang).replace("%", "%%")
        (parser if others else groups[first]).add_argument(*flags, dest=f"gear.{key}", help=about, **_shape(field))


def _shape(field: Field) -> dict[str, Any]:
    if field.kind == "flag":
        return {"nargs": "?", "const": "true", "metavar": "yes|no"}
    metavar = "|".join(field.choices) or _METAVARS.get(field.kind, "X")
    return {"metavar": metavar} | ({"nargs": "+", "action": "extend"} if field.kind == "lengths" else {})


def run(args: Namespace, lang: Lang) -> int:
    """Print the pairs, and write them if asked. The status is 1 if a request has none."""
    inputs = {key: _as_typed(value) for key in _KEYS if (value := getattr(args, f"gear.{key}")) is not None}
    standard = standard_named(" ".join(args.what))
    with warning_of_input(lang, SUGGEST):
        if standard:
            # A request that is typed has no folder but the current one.
            office = args.office or nearest_office(Path())
            name_offices([], office, lang)
            answers = [_from_options(standard.id, inputs, office)]
        else:
            name_offices(each(args.what), args.office, lang)
            answers = _from_files(args.what, inputs, args.standard, args.office)
    paths = write_suggestions((pair for pairs in answers for pair in pairs), args.out) if args.out else []
    if args.json:
        data = [pairs.to_dict() for pairs in answers]
        print(json.dumps(data[0] if standard else data, ensure_ascii=False, indent=2))
    else:
        print("\n\n".join(_as_text(pairs, lang, titled=not standard) for pairs in answers))
    if paths:
        # With --json, stdout must parse.
        print("", *(printable(str(path)) for path in paths), sep="\n", file=sys.stderr if args.json else sys.stdout)
    return OK if all(answers) else FAILED


def _as_typed(value: str | list[str]) -> str:
    """Take "3%" for 3, and "2,2.5,3" for a list: its commas cannot be decimal marks."""
    if isinstance(value, str):
        return value.removesuffix("%")
    items = [part for item in value for part in (item.split(",") if re.search(r",.*[,.]|\..*,", item) else [item])]
    return "; ".join(item.rstrip(",;") for item in items)


def _from_options(id: str, inputs: dict[str, str], office: Path | None) -> Suggestions:
    if foreign := [key for key in inputs if key not in _FIELDS.get(id, inputs)]:
        text = _OTHER_STANDARD.fill(standard=STANDARDS[id].title)
        raise CaseError("suggest", [Problem(_flag(key), text) for key in foreign])
    try:
        return suggest(id, office=office, **inputs)
    except CaseError as error:
        problems = [Problem(_flag(it.field.removeprefix("gear.")), it.text) for it in error.problems]
        raise CaseError(error.source, problems) from None


def _from_files(
    paths: list[str], inputs: dict[str, str], standard: str | None, office: Path | None
) -> list[Suggestions]:
    for path in each(paths):
        if not os.path.lexists(path):
            raise GostreportError(_NEITHER.fill(what=printable(path), standards=", ".join(_FIELDS)))
    if key := next(iter(inputs), None):
        raise GostreportError(_BESIDE_FILE.fill(flag=_flag(key), key=key))
    return suggest_from(paths, standard=standard, office=office)


def _as_text(pairs: Suggestions, lang: Lang, *, titled: bool) -> str:
    title = [f"### {printable(pairs.source)}", ""] if titled else []
    table = [*in_columns(pairs.table(lang)), ""] if pairs else []
    return "\n".join([*title, *table, *pairs.remarks(lang)])
