"""Cases as TOML text: the normalised one that a PDF carries, and a commented one to start from."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator

from gostreport.base.text import Lang, Text
from gostreport.calc.standard import Field, Standard
from gostreport.cases.case import Case
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, MODE
from gostreport.cases.starter import open_examples

_HEADER = Text(
    "# {subject}, {title}.\n# Длины без единиц — в мм, углы — в градусах. Чтобы задать значение, уберите «#» в начале "
    "его строки.",
    "# {subject}, {title}.\n# A bare number is mm or degrees. Remove a “#” to set that value yourself.",
)
_ABOUT = {
    "drawing": Text(
        'Значения с чертежа для сверки, по идентификатору или обозначению. Для существующей передачи: mode = "check".',
        'Values of a drawing to compare, by id or by symbol. For an existing pair, also set mode = "check".',
    ),
    "tolerance": Text("Допуски сверки с чертежом.", "How far a value of the drawing may differ."),
    "accepted": Text(
        "Допущенные отступления: идентификатор проверки и обоснование.",
        "Checks that you accept: the check's id, and your reason.",
    ),
}


def case_toml(case: Case) -> str:
    """Write a case so that it reads back the same."""
    lines = []
    for key, item in case.normalised().items():
        if isinstance(item, list):
            for entry in item:
                lines += ["", f"[[{key}]]", *(_pair(*pair) for pair in entry.items())]
        elif not isinstance(item, dict):
            lines.append(_pair(key, item))
        elif item:
            lines += ["", f"[{key}]", *(_pair(*pair) for pair in item.items())]
    return "\n".join(lines) + "\n"


def _pair(key: str, value: object) -> str:
    # For a case's strings, numbers, flags and lists, JSON's spelling is TOML's too.
    return f"{key} = {json.dumps(value, ensure_ascii=False)}"


def starter_toml(standard: Standard, lang: Lang) -> str:
    """Write a case that works as it is, with every other key as a comment."""
    lines = [_HEADER.fill(subject=standard.subject, title=standard.title).say(lang), ""]
    lines += [_pair("standard", standard.id), *_commented([MODE, ARITHMETIC], lang)]
    lines += ["", "[document]", *_commented(DOCUMENT, lang), "", "[gear]", *_commented(standard.fields, lang)]
    for table, fields in open_examples(standard).items():
        shown = [it for it in fields if table != "drawing" or it.key.rstrip("12") in standard.summary]
        about = f"# {_ABOUT[table].say(lang)}"
        # Commented out, the header cannot catch a key that is added to the end of the file and meant for [gear].
        lines += ["", about, f"# [{table}]", *_commented(shown, lang, "#   ")]
    return "\n".join(lines) + "\n"


def _commented(fields: Iterable[Field], lang: Lang, mark: str = "# ") -> Iterator[str]:
    for field in fields:
        line = f"{'' if field.required or field.starter else mark}{field.key} = {field.example}"
        choices = ": " + " | ".join(field.choices) if field.choices else ""
        yield f"{line:<38} # {field.name.say(lang)}{choices}"
