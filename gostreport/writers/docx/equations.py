"""Formulas as Word's own equations (OMML), broken into lines that fit their cell.

Each line is an equation of its own, as LibreOffice ignores a break inside one. It also sets every equation in 12 pt,
whatever the file says. So lines are measured for that size, and Word's, in a wider typeface but
at 11 pt or less, take no more room.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from gostreport.base.text import Lang
from gostreport.calc.checks import Condition
from gostreport.calc.notation import Notation
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import Formula
from gostreport.writers.docx.markup import Content, join, tag, twips
from gostreport.writers.docx.styles import AGAIN, MATH_FONT
from gostreport.writers.docx.text import Line, Span, subscript_parts
from gostreport.writers.fonts import width
from gostreport.writers.html.maths import COSTS, LAST_RESORT, NESTING, best_break
from gostreport.writers.html.symbol_fonts import SCRIPT
from gostreport.writers.html.symbols import split

#: In mm: the em that is measured with.
_EM = 12 * MM_PER_PT
#: In ems: what each of these adds to a line's width, in the wider of the two programs.
_SIGN, _SPACE, _PARENTHESIS, _FRACTION, _RADICAL, _GUTTER = 1.05, 0.1, 0.45, 0.4, 1.0, 0.8
#: In ems: the height of a line of letters, and what a script, a fraction's bar, a root or tall brackets add to it.
_LINE, _SCRIPT, _BAR, _ROOF, _BRACKETED = 1.12, 0.16, 0.13, 0.14, 0.12
#: In ems: only a fraction is as high as this.
_TALL = 2 * _LINE
_LETTERS = re.compile(r"(\w)[\u0304\u0305]|(\w)|(\W)")
_FONT = tag("w:rPr", tag("w:rFonts", ascii=MATH_FONT, hAnsi=MATH_FONT))


class EquationPiece(NamedTuple):
    """Something that cannot be broken, measured in ems.

    A `sign` is a parenthesis or an operator; a line may end at one that has a `cost`.
    """

    xml: Markup
    width: float
    height: float = _LINE
    cost: int | None = None
    sign: str = ""


Run = list[EquationPiece]


@lru_cache(maxsize=1024)
def _maths(text: str, *, upright: bool = False) -> Markup:
    # LibreOffice reads any other run as its own formula language, and sets its letters in italics.
    return tag("m:r", upright and tag("m:rPr", tag("m:nor")), _FONT, tag("m:t", text, xml__space="preserve"))


def _text(text: str) -> EquationPiece:
    return EquationPiece(_maths(text, upright=True), width(text) + _SPACE)


def _letters(letters: str) -> Markup:
    """A macron over a letter becomes the equation's own bar. Primes are upright."""
    over = tag("m:barPr", tag("m:pos", val="top"))
    return join(
        tag("m:bar", over, tag("m:e", _maths(barred))) if barred else _maths(plain or mark, upright=bool(mark))
        for barred, plain, mark in _LETTERS.findall(letters)
    )


def _scripts(base: Content, below: Content, above: Content) -> Markup:
    if not (below or above):
        return join(base)
    name = "m:s" + ("Sub" if below else "") + ("Sup" if above else "")
    return tag(name, tag("m:e", base), below and tag("m:sub", below), above and tag("m:sup", above))


def _centred(xml: Markup) -> Markup:
    """LibreOffice sets a numerator flush left if it begins with upright text, so an invisible letter goes first."""
    return join("<m:nor/>" in xml.partition("<m:t ")[0] and _maths("\u200b"), xml)


def _bracketed(inner: Run, opening: str, closing: str) -> EquationPiece:
    body = _flat(inner)
    size = body.width + _PARENTHESIS * len(opening + closing)
    if body.height < _TALL:
        # LibreOffice draws low brackets as hairlines.
        return EquationPiece(
            join(opening and _text(opening).xml, body.xml, closing and _text(closing).xml), size, body.height
        )
    ends = tag("m:dPr", tag("m:begChr", val=opening), tag("m:endChr", val=closing))
    return EquationPiece(tag("m:d", ends, tag("m:e", body.xml)), size, body.height * (1 + _BRACKETED))


def _flat(run: Run) -> EquationPiece:
    return EquationPiece(
        join(p.xml for p in run), sum(p.width for p in run), max((p.height for p in run), default=_LINE)
    )


def _whole(run: Run) -> EquationPiece:
    """Join a line's pieces. Parentheses grow round a fraction, even where the other one is on another line."""
    levels: list[Run] = [[]]
    for piece in run:
        if piece.sign == "(":
            levels.append([])
        elif piece.sign == ")":
            inner = levels.pop()
            closed = _bracketed(inner, "(" if levels else "", ")")
            levels = levels or [[]]
            # The closing parenthesis carries the exponent of all that it closes.
            size = closed.width + piece.width - _PARENTHESIS
            height = closed.height + (_SCRIPT if piece.xml else 0)
            levels[-1].append(EquationPiece(_scripts(closed.xml, None, piece.xml), size, height))
        else:
            levels[-1].append(piece)
    while len(levels) > 1:
        inner = levels.pop()
        levels[-1].append(_bracketed(inner, "(", ""))
    return _flat(levels[0])


class WordNotation(Notation[Run]):
    """Stacks fractions and draws radicals, except one wider than `room` ems: that is written in a line."""

    def __init__(self, lang: Lang, gear: int, room: float, *, numbers: bool = False) -> None:
        super().__init__(lang, gear, numbers=numbers)
        self.room = room

    def symbol(self, symbol: str, exponent: int | None = None) -> Run:
        letters, above, below = split(symbol)
        above += "" if exponent is None else str(exponent)
        subscript = join(_maths(part, upright=part != "l") for part in subscript_parts(below))
        xml = _scripts(_letters(letters), subscript, above and _text(above).xml)
        size = 1.1 * width(letters, "Italic") + SCRIPT * max(width(below), width(above)) + _SPACE
        return [EquationPiece(xml, size, _LINE + _SCRIPT * sum(1 for script in (below, above) if script))]

    def number(self, digits: str) -> Run:
        return [_text(digits)]

    def infix(self, left: Run, sign: str, right: Run) -> Run:
        if sign in ("·", "/", ";"):
            piece = _text("; " if sign == ";" else sign)
        else:
            piece = EquationPiece(_maths(sign.replace("−", "-")), _SIGN) if sign else EquationPiece(Markup(), 0)
        return [*left, piece._replace(cost=COSTS[sign], sign=sign), *right]

    def prefix(self, sign: str, operand: Run) -> Run:
        return [_text(sign), *operand]

    def parentheses(self, inner: Run) -> Run:
        opening, closing = (EquationPiece(Markup(), _PARENTHESIS, sign=end) for end in "()")
        return [opening, *(p if p.cost is None else p._replace(cost=p.cost + NESTING) for p in inner), closing]

    def power(self, base: Run, exponent: int) -> Run:
        last, raised = base[-1], _text(str(exponent))
        xml = raised.xml if last.sign == ")" else _scripts(last.xml, None, raised.xml)
        return [
            *base[:-1],
            EquationPiece(xml, last.width + SCRIPT * raised.width, last.height + _SCRIPT, sign=last.sign),
        ]

    def function(self, name: str, exponent: int | None, argument: Run, bare: bool) -> Run:
        (head,) = [_text(name)] if exponent is None else self.power([_text(name)], exponent)
        body = _whole(argument)
        if not bare and head.width + body.width > self.room / 2:
            return [head, *argument]
        xml = tag("m:func", tag("m:fName", head.xml), tag("m:e", body.xml))
        return [EquationPiece(xml, head.width + body.width + _SPACE, max(head.height, body.height))]

    def fraction(self, above: Run, below: Run) -> Run | None:
        top, bottom = _whole(above), _whole(below)
        size = max(top.width, bottom.width) + _FRACTION
        xml = tag("m:f", tag("m:num", _centred(top.xml)), tag("m:den", _centred(bottom.xml)))
        return [EquationPiece(xml, size, top.height + bottom.height + _BAR)] if size <= self.room else None

    def radical(self, inner: Run) -> Run | None:
        body = _whole(inner)
        xml = tag("m:rad", tag("m:radPr", tag("m:degHide", val=1)), tag("m:deg"), tag("m:e", body.xml))
        size = body.width + _RADICAL
        return [EquationPiece(xml, size, body.height + _ROOF)] if size <= self.room else None


class Equations:
    """Writes the formulas of a column that has `millimetres` of room."""

    def __init__(self, lang: Lang, millimetres: float, strict: bool) -> None:
        self.lang, self.room, self.strict = lang, millimetres / _EM, strict

    def formulas(self, formulas: Sequence[Formula]) -> list[Line]:
        """Return a row's formulas; the two gears' side by side, if they are short and have no fraction."""
        both, pinion, wheel = ([it for it in formulas if it.gear == gear] for gear in (0, 1, 2))
        halves = [[_whole(self._run(it, self.room)) for it in gear] for gear in (pinion, wheel)]
        # Word shrinks a fraction in an equation that shares its paragraph.
        short = all(it.width <= self.room / 2 - _GUTTER and it.height < _TALL for gear in halves for it in gear)
        if not (short and len(pinion) == len(wheel)):
            return [line for it in (*both, *pinion, *wheel) for line in self._formula(it)]
        lines = [line for it in both for line in self._formula(it)]
        middle = tag("w:tabs", tag("w:tab", val="left", pos=twips(self.room * _EM / 2)))
        for formula, left, right in zip(pinion, *halves, strict=True):
            content = (tag("m:oMath", left.xml), Span("\t"), tag("m:oMath", right.xml))
            lines.append(Line(_style(formula), content, max(left.height, right.height) * _EM, more=middle))
        return lines

    def condition(self, condition: Condition, gear: int) -> list[Line]:
        """Return an inequality."""
        tries = (WordNotation(self.lang, gear, room).condition(condition) for room in self._rooms())
        return self._lines("Formula", tries)

    def _formula(self, formula: Formula) -> list[Line]:
        return self._lines(_style(formula), (self._run(formula, room) for room in self._rooms()))

    def _run(self, formula: Formula, room: float) -> Run:
        run = formula.write(WordNotation(self.lang, formula.gear, room, numbers=formula.numbers))
        return [*run, _text(f"\u2003{formula.tag}")] if formula.tag else run

    def _rooms(self) -> list[float]:
        """A fraction shares its line with signs and parentheses, so ever narrower ones are tried until all fits."""
        return [self.room - spare for spare in (2, 4, 6, 8, self.room)]

    def _lines(self, style: str, tries: Iterator[Run]) -> list[Line]:
        for run in tries:
            lines = list(self._broken(run))
            if all(sum(piece.width for piece in line) <= self.room for line in lines):
                break
        left = tag("m:oMathParaPr", tag("m:jc", val="left"))
        return [
            Line("Formula Continued" if index else style, [tag("m:oMathPara", left, tag("m:oMath", xml))], high * _EM)
            for index, (xml, _, high, _, _) in enumerate(map(_whole, lines))
        ]

    def _broken(self, run: Run) -> Iterator[Run]:
        """The sign at a break is repeated, as GOST 2.105 has it."""
        if self.strict:
            run = [piece._replace(cost=LAST_RESORT) if piece.sign == ";" else piece for piece in run]
        while index := best_break(run, self.room):
            sign = "×" if run[index].sign in ("", "·") else run[index].sign
            end, again = (
                (_text(sign), EquationPiece(Markup(), 0)) if sign == ";" else (_text(f" {sign}"), _text(f"{sign} "))
            )
            yield [*run[:index], end]
            run = [again._replace(width=again.width + AGAIN), *run[index + 1 :]]
        yield run


def _style(formula: Formula) -> str:
    return "Numbers" if formula.numbers else "Formula"
