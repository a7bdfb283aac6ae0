"""TOML, with its syntax errors put in a user's terms."""

from __future__ import annotations

import re
import tomllib

from gostreport.base.errors import CaseError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.cases import limits
from gostreport.cases.quantities import Written
from gostreport.cases.readers.syntax import TOO_DEEP, Locator, quoting_hint
from gostreport.cases.unreadable import Unreadable, line_at, placed, shown

_KEYS = re.compile(
    r"""^[ \t]*+\[?[ \t]*+(?:\w++\.)?["']?([^"'=#\[\]\n]*[^"'=#\[\]\s])["']?[ \t]*+[=\]]""", re.MULTILINE
)
#: A key with no quotes. TOML wants them if it has Greek or Cyrillic letters.
_UNQUOTED = re.compile(r"""\s*+([^\s"'=#\[\]]++)\s*+=(.*)""")
_MOST_ERRORS = 10

_HINTS = (
    (r"[+-]?[0-9]+,[0-9]+", Text("в числе TOML нужна точка, а не запятая", "a TOML number takes a point, not a comma")),
    (r"[“”„«‘’].*", Text('замените кавычки прямыми: "…"', 'use straight quotes: "…"')),
    (r"", Text("задайте значение или уберите строку", "give a value or remove the line")),
    (r"[^\"'\[{].*", Text("возьмите значение в кавычки", "put the value in quotes")),
)
_TWICE = Text("ключ повторяется; оставьте один", "duplicate key; keep one")
_SYNTAX = Text(
    'строка должна иметь вид ключ = "значение" или [таблица], с парными кавычками и скобками',
    'a line must be key = "value" or [table], with its quotes and brackets closed',
)


def read_toml(text: str, source: str) -> object:
    """Return the file's data. Each line that is not TOML is set aside in turn, so that all are reported."""
    lines, problems = text.split("\n"), list[Problem]()
    for number, line in enumerate(lines, 1):
        if len(line) > limits.TOML_LINE:
            long = Text("длиннее {most} знаков; сократите её", "over {most} characters; shorten it")
            raise Unreadable(placed(line_at(number), long.fill(most=limits.TOML_LINE)))
    for _ in range(100):
        try:
            data = tomllib.loads("\n".join(lines), parse_float=Written)
        except RecursionError:
            raise Unreadable(TOO_DEEP) from None
        except ValueError as error:
            at = re.search(r"at line ([0-9]+)", str(error))
            index = int(at[1]) - 1 if at else max(n for n, line in enumerate(lines) if line.strip())
            if (bare := _UNQUOTED.fullmatch(lines[index])) and not bare[1].isascii():
                lines[index] = f'"{bare[1]}" ={bare[2]}'
                continue
            problems.append(_problem(lines[index], index + 1, str(error)))
            if len(problems) == _MOST_ERRORS or "=" not in lines[index]:
                break
            lines[index] = ""
        else:
            if not problems:
                return Locator(text, _KEYS).locate(data)
            break
    raise CaseError(source, problems or [Problem("", _SYNTAX)])


def _problem(line: str, number: int, error: str) -> Problem:
    key, equals, value = (part.strip() for part in line.partition("="))
    if re.search("overwrite|twice|Duplicate", error):
        text = _TWICE
    else:
        value = value.partition(" #")[0].strip()
        how = quoting_hint(value) or next(
            (hint for form, hint in _HINTS if equals and re.fullmatch(form, value)), _SYNTAX
        )
        text = Text("{line} — не TOML; {how}", "{line} is not TOML; {how}", line=shown(line.strip()), how=how)
    return Problem(one_line(key, 80) if equals or text is _TWICE else "", placed(line_at(number), text))
