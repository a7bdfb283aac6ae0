"""Doubts about an engineer's own words. Each is a warning, and the case is still calculated.

Only a case that a user hands in passes through here. A stored sheet's case does not, so it keeps what it accepted.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.cases.case import Case
from gostreport.cases.spelling import fold
from gostreport.cases.unreadable import shown

#: A bare consent. With «не» or "not" before it, it is a refusal.
_CONSENT = (
    r"(?:допущен|принят|согласован|разрешен|утвержден|одобрен)[аоы]?|допус(?:кается|каю|кать|тить|тимо)"
    r"|приним(?:ается|аю|ать)|принять|ok|accept(?:ed|able)?|approved|allowed|agreed|permitted"
)
_NO = re.compile(
    fold(
        rf"(?:не|not|un)[ -]?(?:{_CONSENT})|нету?|не|н|ложь|ложно|нельзя|не надо|отказ(?:ать|ано)?|запрещен[ао]?"
        r"|отклон(?:ить|ен[ао]?)|пусто|no|nope|n|false|off|none|null|nil|nan|reject(?:ed)?|declined|denied|refused"
    )
)
#: These may mean either: "n/a" is "nothing to accept" to one, and "the check does not apply" to another.
_NO_REASON_GIVEN = re.compile(
    fold(
        rf"{_CONSENT}|да|истина|yes|true|on|д|y|f|t|x|v|n/?a|н/[дп]|tbd|не требуется|не нужно|нет данных"
        r"|(?:нет|no)(?:[,:;]| -| [(]).*"
    )
)
#: What rule 5.2.4 of GOST R 2.105 forbids in a text.
_FORBIDDEN = re.compile(
    r"[<>=≤≥≠](?![=\s]*[-−+±]?\d)"  # a relation with no number after it
    r"|(?<!\d)(?<!\d\s)%|№(?!\s?[^\s\d]*\d)"  # per cent or № with no number beside it
    r"|(?<![^\s(=<>≤≥])[-−–](?=\d)"  # a minus before a number
    r"|Ø"  # the sign of a diameter
)

_NOT_ACCEPTED = Text(
    "{raw} означает, что отступление не допущено; чтобы допустить его, напишите обоснование",
    "{raw} means that the departure is not accepted; to accept it, give the reason",
)
_NO_REASON = Text(
    "отступление допущено, но {raw} — не обоснование; напишите словами, почему оно допустимо",
    "the departure is accepted, but {raw} is no reason; say in words why it is acceptable",
)
_SIGNS = Text(
    "текст печатается как есть, но ГОСТ Р 2.105 (5.2.4) не допускает знаков без числа, знака диаметра и минуса перед "
    "числом; напишите словами: {signs}",
    "the text is printed as it is, but GOST R 2.105 (5.2.4) allows no sign without a number, no sign of a diameter and "
    "no minus before a number; write in words: {signs}",
)


_GATHERED: ContextVar[list[Case] | None] = ContextVar("doubted cases", default=None)


@contextmanager
def doubted_cases() -> Iterator[list[Case]]:
    """Gather each case that is read with a warning, however deep in a job that happens."""
    token = _GATHERED.set(cases := list[Case]())
    try:
        yield cases
    finally:
        _GATHERED.reset(token)


def says_no(reason: object) -> bool:
    """Whether what stands in place of a reason declines to accept."""
    return reason is False or (isinstance(reason, str) and bool(_NO.fullmatch(_word(reason))))


def reviewed(case: Case) -> Case:
    """Return a case without the acceptances that say "no", and with warnings of what is doubtful in its words."""
    kept = replace(
        case,
        document=_in_the_font(case.document),
        inputs=_in_the_font(case.inputs),
        pinion=_in_the_font(case.pinion),
        wheel=_in_the_font(case.wheel),
        accepted=_in_the_font({id: reason for id, reason in case.accepted.items() if not says_no(reason)}),
        revisions=tuple(map(_in_the_font, case.revisions)),
    )
    kept = replace(kept, warnings=(*case.warnings, *_of_reasons(case), *_of_signs(kept)))
    if kept.warnings and (gathered := _GATHERED.get()) is not None:
        gathered.append(kept)
    return kept


def _in_the_font(table: Mapping[str, Any]) -> dict[str, Any]:
    """The sheet's font has only one of the signs of a diameter."""
    return {key: re.sub("[⌀∅]", "Ø", value) if isinstance(value, str) else value for key, value in table.items()}


def _word(text: str) -> str:
    return fold(text).strip(".!«»\"'()")


def _of_reasons(case: Case) -> Iterator[Problem]:
    for id, reason in case.accepted.items():
        if says_no(reason):
            yield Problem(f"accepted.{id}", _NOT_ACCEPTED.fill(raw=shown(reason)))
        elif _NO_REASON_GIVEN.fullmatch(_word(reason)):
            yield Problem(f"accepted.{id}", _NO_REASON.fill(raw=shown(reason)))


def _of_signs(case: Case) -> Iterator[Problem]:
    if case.document.get("layout") != "strict":
        return
    texts = {f"document.{key}": case.document.get(key, "") for key in ("purpose", "remarks")}
    texts |= {f"accepted.{id}": reason for id, reason in case.accepted.items()}
    for field, text in texts.items():
        if signs := dict.fromkeys(_FORBIDDEN.findall(text)):
            yield Problem(field, _SIGNS.fill(signs=" ".join(signs)))
