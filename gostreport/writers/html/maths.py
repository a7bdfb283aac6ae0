"""Formulas in HTML and CSS, measured here so that each is broken to fit its cell.

The layout engine is told every width and every line break: that keeps formulas inside their cells,
and saves it most of its work.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from markupsafe import Markup, escape

from gostreport.base.text import Lang
from gostreport.calc.checks import Condition
from gostreport.calc.notation import Notation
from gostreport.document.model import Formula
from gostreport.writers.fonts import width
from gostreport.writers.html.symbol_fonts import LETTERS, LOWERED, SCRIPT, TALL_PARENTHESIS
from gostreport.writers.html.symbols import typeset

#: In ems. maths.css takes `SIZES` from here.
_FRACTION_PADDING, _FRACTION_MARGIN, _RADICAL, _INDENT = 0.3, 0.2, 0.85, 1.5
#: In ems: the least space between two formulas that stand side by side.
_GUTTER = 0.8
SIZES = {
    "script": SCRIPT,
    "lowered": LOWERED,
    "margin": _FRACTION_MARGIN / 2,
    "indent": _INDENT,
    "paren": TALL_PARENTHESIS,
    "gutter": _GUTTER,
}
_THIN = "\u2009"
_SIGNS = {"": _THIN, "·": "·", "/": "/", ";": "; "}
COSTS = {"=": 0, "≤": 0, "≥": 0, "<": 0, ">": 0, "+": 1, "−": 1, ";": 1, "·": 2, "": 2, "/": 3}
NESTING = 3
#: A semicolon is no operator, so the strict layout breaks there only if nothing else fits.
LAST_RESORT = 1000
#: What a further line costs, and one that is left empty.
_LINE, _EMPTY = 4, 8
#: In ems: what a stacked fraction or a root may have to leave for an indent, signs, functions' names and parentheses.
_BESIDE = (3.5, 7, 11, 15)
#: In ems: a sign at the end of a line or the start of the next, with its space.
_REPEATED = 0.82
_SIZED = re.compile(r'<(span class="frac"|sup) style="([^"]*)"')


class Piece(NamedTuple):
    """Something that cannot be broken. One with a `cost` is a sign, at which a line may end."""

    html: str
    width: float
    tall: bool = False
    cost: int | None = None
    sign: str = ""
    #: A tall parenthesis as a letter. It does not make its line tall, so it serves only beside something that does.
    letter: str | None = None


Run = list[Piece]


class Typesetting(NamedTuple):
    """How a document's formulas are set: its language, whether its layout is strict, whether its symbols are flat."""

    lang: Lang
    strict: bool
    flat: bool


def _text(text: str) -> Piece:
    return Piece(str(escape(text)), width(text))


def _join(run: Run) -> Piece:
    has_room = any(p.tall and not p.letter for p in run)
    return Piece(
        "".join((has_room and p.letter) or p.html for p in run), sum(p.width for p in run), any(p.tall for p in run)
    )


class HtmlNotation(Notation[Run]):
    """Stacks fractions and draws radicals, except one wider than `room` ems: that is written in a line."""

    def __init__(self, setting: Typesetting, gear: int, room: float, *, numbers: bool = False) -> None:
        super().__init__(setting.lang, gear, numbers=numbers)
        self.room, self.flat = room, setting.flat

    def symbol(self, symbol: str, exponent: int | None = None) -> Run:
        return [Piece(*typeset(symbol, exponent, self.flat))]

    def number(self, digits: str) -> Run:
        return [_text(digits)]

    def infix(self, left: Run, sign: str, right: Run) -> Run:
        return [*left, _text(_SIGNS.get(sign, f" {sign} "))._replace(cost=COSTS[sign], sign=sign), *right]

    def prefix(self, sign: str, operand: Run) -> Run:
        return [_text(sign), *operand]

    def parentheses(self, inner: Run) -> Run:
        ends = [_text(end) for end in "()"]
        if any(piece.tall for piece in inner):
            ends = [self._tall(end) for end in "()"]
        return [ends[0], *(p if p.cost is None else p._replace(cost=p.cost + NESTING) for p in inner), ends[1]]

    def _tall(self, end: str) -> Piece:
        letter = LETTERS.spell(end) if self.flat else None
        return Piece(f'<span class="paren">{end}</span>', TALL_PARENTHESIS, True, letter=letter)

    def power(self, base: Run, exponent: int) -> Run:
        high = ' class="high"' if base[-1].tall else ""
        return [*base, Piece(f"<sup{high}>{exponent}</sup>", SCRIPT * width(str(exponent)))]

    def function(self, name: str, exponent: int | None, argument: Run, bare: bool) -> Run:
        head = [_text(name)] if exponent is None else self.power([_text(name)], exponent)
        return [*head, *([_text(_THIN)] if bare else []), *argument]

    def fraction(self, above: Run, below: Run) -> Run | None:
        top, bottom = _join(above), _join(below)
        size = max(top.width, bottom.width) + _FRACTION_PADDING
        if size > self.room:
            return None
        html = f'<span class="frac" style="width:{size:.2f}em"><span>{top.html}</span>{bottom.html}</span>'
        return [Piece(html, size + _FRACTION_MARGIN, True)]

    def radical(self, inner: Run) -> Run | None:
        body = _join(inner)
        if body.width + _RADICAL > self.room:
            return None
        tall = " tall" if body.tall else ""
        html = f'<span class="radix{tall}">√</span><span class="root{tall}">{body.html}</span>'
        return [Piece(html, body.width + _RADICAL, body.tall)]


class FormulaLine(NamedTuple):
    """A formula in symbols (kind "formula") or with its numbers ("numbers"), or a remark ("note").

    A `half` line takes half the column: the pinion's stands on the left of the wheel's.
    """

    kind: str
    html: Markup
    width: float = 0
    id: str = ""
    half: bool = False
    tag: str = ""


def note_line(html: Markup) -> FormulaLine:
    """Return a remark among a row's formulas."""
    return FormulaLine("note", html)


def formula_lines(formulas: Sequence[Formula], room: float, setting: Typesetting) -> list[FormulaLine]:
    """Typeset a row's formulas in lines of at most `room` ems; the two gears' side by side, if they are short."""
    both, pinion, wheel = ([_line(it, room, setting) for it in formulas if it.gear == gear] for gear in (0, 1, 2))
    if len(pinion) == len(wheel) and all(line.width <= room / 2 - _GUTTER for line in pinion + wheel):
        return both + [line._replace(half=True) for level in zip(pinion, wheel, strict=True) for line in level]
    return both + pinion + wheel


def _line(formula: Formula, room: float, setting: Typesetting) -> FormulaLine:
    spare = width(formula.tag) + _GUTTER if formula.tag else 0
    html, length = _typeset(
        lambda most: formula.write(HtmlNotation(setting, formula.gear, most, numbers=formula.numbers)),
        room - spare,
        setting.strict,
    )
    length += spare
    if formula.numbers:
        return FormulaLine("numbers", html, length, formula.value.id, tag=formula.tag)
    return FormulaLine("formula", html, length)


def condition_html(condition: Condition, gear: int, room: float, setting: Typesetting) -> Markup:
    """Typeset an inequality."""
    return _typeset(lambda most: HtmlNotation(setting, gear, most).condition(condition), room, setting.strict)[0]


def share_sizes(page: str) -> tuple[str, str]:
    """Return a page whose fractions and superscripts have classes in place of `style`, and the rules of those.

    WeasyPrint works a style out anew for each element that has the attribute, and only once for a class.
    """
    classes: dict[str, str] = {}

    def share(tag: re.Match[str]) -> str:
        name = classes.setdefault(tag[2], f"size-{len(classes)}")
        return f'<sup class="{name}"' if tag[1] == "sup" else f'<span class="frac {name}"'

    return _SIZED.sub(share, page), "".join(f".{name}{{{style}}}" for style, name in classes.items())


def _typeset(write: Callable[[float], Run], room: float, strict: bool) -> tuple[Markup, float]:
    """Return a formula's lines and its whole length. Its fractions are stacked as far as it can still be broken."""
    tried = []
    for beside in _BESIDE:
        run = write(room - beside)
        tried.append((*_break(run, room, strict), sum(piece.width for piece in run)))
        if tried[-1][0] < LAST_RESORT:
            break
    _, lines, length = min(tried, key=lambda it: it[0])
    return Markup("<br>".join(_join(line).html for line in lines)), length


def _break(run: Run, room: float, strict: bool) -> tuple[float, list[Run]]:
    """Return the lines, with their cost. The sign at a break is repeated, as GOST 2.105 has it."""
    if strict:
        run = [piece._replace(cost=LAST_RESORT) if piece.sign == ";" else piece for piece in run]
    cost, places = _cheapest_breaks(run, room)
    lines = [run[start + 1 : end] for start, end in zip((-1, *places), (*places, len(run)), strict=True)]
    for index, place in enumerate(places):
        end, start = _at_break(run[place].sign)
        lines[index].append(end)
        lines[index + 1].insert(0, start)
    return cost, lines


class Measured(Protocol):
    """A piece of a formula in any markup."""

    @property
    def width(self) -> float: ...

    @property
    def cost(self) -> int | None: ...


def best_break(run: Sequence[Measured], room: float) -> int:
    """Return the place of the sign that ends the first line; 0 if the run fits or has no sign."""
    return next(iter(_cheapest_breaks(run, room)[1]), 0)


def _cheapest_breaks(run: Sequence[Measured], room: float) -> tuple[float, tuple[int, ...]]:
    """Return the cost and the places of the breaks that give few, well filled lines, ending at loose signs."""
    edges = [0.0, *itertools.accumulate(piece.width for piece in run)]
    if edges[-1] <= room:
        return 0, ()
    # The best breaks for all that stands before each place.
    best: dict[int, tuple[float, tuple[int, ...]]] = {-1: (0, ())}
    for end in (*(index for index, piece in enumerate(run) if index and piece.cost is not None), len(run)):
        is_last, options = end == len(run), []
        for start, (cost, places) in best.items():
            # The sign at a break is printed on both lines, and a later line is indented.
            length = edges[end] - edges[start + 1]
            if start >= 0:
                length += _INDENT + _REPEATED
            if not is_last:
                length += _REPEATED
            if length > room:
                cost += 10 * LAST_RESORT * length / room
            if not is_last:
                cost += _LINE + (run[end].cost or 0) + _EMPTY * (1 - length / room) ** 2
            options.append((cost, places if is_last else (*places, end)))
        best[end] = min(options)
    return best[len(run)]


def _at_break(sign: str) -> tuple[Piece, Piece]:
    shown = "×" if sign in ("", "·") else sign
    again = "" if sign == ";" else f"{shown} "
    return _text(shown if sign == ";" else f" {shown}"), Piece(
        f'<span class="again">{again}</span>', _INDENT + width(again)
    )
