"""What is to be fitted: a case's numbers as intervals, and the unknowns of each kind of pair that it may be."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gostreport.base.errors import Problem
from gostreport.calc.as_drawn import Opposites, Tolerances, half_digit
from gostreport.calc.formats import Format
from gostreport.calc.rows import Term
from gostreport.calc.standard import DrawnValues, Field, Inputs
from gostreport.standards.fitting.solver import Freedom, Interval, Model, Numbers, System, around

# What an explanation of a drawing costs. The cheapest one is taken.

#: A wrong value. It costs more than any two unusual inputs, so only a heap of those makes a slip the likelier.
SLIP = 2.5
#: An input that is as usual as the program's guess, but another; or a stated one that is not quite as it is written.
OTHER = 0.3
#: From here on an input is unusual: one of the known alternatives, any round number, and any number at all.
UNUSUAL, ROUND, ODD = 0.7, 1.1, 1.5

#: The half-width of a nominal value, in its unknown's scales.
_NOMINAL = 1e-4
#: A slip is at least so many tolerances, and in a length so many mm.
_SLIP_TOLERANCES, _SLIP_LENGTH = 2.4, 0.075
_ANYWHERE = Interval(-math.inf, math.inf)
#: Even a tolerance of 0 needs a width, since misses are measured in widths.
_LEAST_HALF = 1e-5
#: An unknown that moves no value by this many half-widths over its whole scale has no effect.
_NO_EFFECT = 1e-4


#: Steps to round to, each with its cost.
Steps = Sequence[tuple[float, float]]


class Option(NamedTuple):
    """Values to try for some unknowns, and intervals that go with them. A guess owes nothing to the drawing."""

    cost: float
    pins: Numbers
    within: Mapping[str, Interval] = {}
    is_guess: bool = False


@dataclass(frozen=True)
class Unknown:
    """An input that can be fitted, with the values to prefer for it: the `usual`, a `series`, then round numbers."""

    key: str
    freedom: Freedom
    #: Takes the values of a pair that fits.
    usual: Callable[[Numbers], Iterable[Option]] = lambda values: ()
    series: Sequence[float] = ()
    series_cost: float = OTHER
    #: If no step fits, any number will do, unless `odd_cost` is None.
    steps: Steps = ((0.01, ROUND), (0.001, ODD))
    odd_cost: float | None = ODD
    #: The most that rounding is believed to have moved a stated value.
    rounding: float = 0.005
    #: Where nearly every pair has it. A fitted value elsewhere costs more.
    likely: Interval = _ANYWHERE
    #: Whether nearly every pair has its usual value. Such unknowns are settled first.
    is_default: bool = False
    #: Whether it is fitted even if the case does not state it.
    is_open: bool = True


def usually(value: float) -> Callable[[Numbers], Iterable[Option]]:
    """Return the `usual` of an unknown that has a default. Its key is filled in when it is tried."""
    return lambda values: [Option(0, {"": value}, is_guess=True)]


class Statement(NamedTuple):
    """An input as the case has it. `name` is its id in the drawing, and is empty if [gear] gives it."""

    name: str
    value: float
    #: How far off it may be; 0 if it is nominal.
    half: float


@dataclass(frozen=True)
class Shape:
    """One kind of pair, such as form I with single-side cutting: its words, its formulas and what they must meet."""

    words: Mapping[str, Any]
    cost: float
    model: Model
    start: Numbers
    unknowns: Sequence[Unknown]
    wanted: Mapping[str, Interval]
    stated: Mapping[str, Statement]
    #: The drawing's words that it contradicts.
    contradicted: frozenset[str]
    #: Other systems' racks. Each is tried as a whole where the usual rack leaves odd values.
    racks: Sequence[Option] = ()

    def system(self, dropped: Collection[str] = (), pinned: Collection[str] = (), **more: Interval) -> System:
        """Return its system without some intervals, and with some unknowns held still."""
        free = {it.key: it.freedom for it in self.unknowns if it.key not in pinned}
        return System(self.model, free, {name: it for name, it in self.wanted.items() if name not in dropped} | more)


#: Inputs that only the drawing has: each key, with the id of the drawing's value that gives it, and its own value.
Drawn = dict[str, tuple[str, Any]]


@dataclass(frozen=True)
class Evidence:
    """What a case says of a pair. `wear` is by how much each of some values may have been greater when it was new."""

    terms: Mapping[str, Term]
    inputs: Inputs
    drawing: DrawnValues
    drawn: Drawn
    tolerances: Tolerances
    opposites: Opposites = field(default_factory=dict)
    wear: Numbers = field(default_factory=dict)

    @property
    def stated(self) -> dict[str, Any]:
        """The inputs of [gear] together with those of the drawing."""
        return with_drawn(self.inputs, self.drawn)

    def term_of(self, id: str) -> Term:
        """Return the term of a value, which may be one gear's."""
        if id in self.opposites:
            return self.opposites[id][1]
        return self.terms[id if id in self.terms else id[:-1]]

    def format_of(self, id: str) -> Format:
        """Return the unit and the digits of a value."""
        return self.term_of(id).fmt

    def tolerance(self, id: str) -> float:
        """Return how far a value of the drawing may differ."""
        return self.tolerances.of(id, self.drawing[id], self.format_of(id))

    def reach(self, id: str) -> float:
        """Return the least error in a value that counts as a slip."""
        return max(_SLIP_TOLERANCES * self.tolerance(id), _SLIP_LENGTH if self.format_of(id).unit == "mm" else 0)

    def shape(
        self,
        words: Mapping[str, Any],
        cost: float,
        model: Model,
        start: Numbers,
        unknowns: Iterable[Unknown],
        rules: Mapping[str, Interval],
        noise: Numbers,
    ) -> Shape:
        """Return a shape. `rules` are intervals of its own; `noise` is what the standard's rounding adds to a value."""
        known = model(start)
        wanted = {id: self._interval(id, noise.get(id, 0)) for id in self.drawing if id in known}
        kept, stated = [], {}
        for unknown in unknowns:
            statement = self._statement(unknown)
            if statement and statement.name:
                # The drawing's own input is one more value to meet, and so may be the wrong one.
                half = max(statement.half, _NOMINAL * unknown.freedom.scale)
                wanted[statement.name] = around(self.drawing[statement.name], half)
                kept.append(unknown)
            elif statement and statement.half:
                # An input of [gear] moves only within its rounding.
                narrow = Freedom(*around(statement.value, statement.half), statement.half)
                kept.append(replace(unknown, freedom=narrow))
            elif not statement and unknown.is_open:
                kept.append(unknown)
            if statement:
                stated[unknown.key] = statement
        wanted |= rules
        system = System(model, {it.key: it.freedom for it in kept}, wanted)
        slopes = system.slopes(start, system.misses(start))
        # What no value depends on is not fitted, and is left to the usual guesses.
        kept = [it for it, column in zip(kept, slopes, strict=True) if any(abs(slope) > _NO_EFFECT for slope in column)]
        contradicted = frozenset(id for id, word in words.items() if self.drawing.get(id, word) != word)
        return Shape(words, cost, model, start, kept, wanted, stated, contradicted)

    def _interval(self, id: str, noise: float) -> Interval:
        value = self.drawing[id]
        half = max(self.tolerances.with_noise(id, value, self.format_of(id), noise), _LEAST_HALF)
        return Interval(value - half, value + half + self.wear.get(id, 0))

    def _statement(self, unknown: Unknown) -> Statement | None:
        key = unknown.key
        if key in self.inputs:
            value = self.inputs[key]
            half = 0.0 if value in unknown.series else min(half_digit(value, self.format_of(key)), unknown.rounding)
            return Statement("", value, half)
        if key not in self.drawn:
            return None
        id, value = self.drawn[key]
        if id in self.tolerances.given:
            return Statement(id, value, self.tolerances.given[id])
        half = self.tolerances.half_digit(id, self.drawing[id], self.format_of(id))
        return Statement(id, value, 0.0 if value in unknown.series else half)


def drawn_inputs(inputs: Inputs, drawing: DrawnValues, fields: Sequence[Field], but: Collection[str] = ()) -> Drawn:
    """Return the inputs that only the drawing has."""
    found = {it.key: (it.key, drawing[it.key]) for it in fields if it.key in drawing}
    if "hand2" in drawing:
        found.setdefault("hand", ("hand2", "left" if drawing["hand2"] == "right" else "right"))
    return {key: it for key, it in found.items() if key not in inputs and key not in but}


def with_drawn(inputs: Inputs, drawn: Drawn) -> dict[str, Any]:
    """Return the inputs together with those of the drawing."""
    return {**inputs, **{key: value for key, (_, value) in drawn.items()}}


def blame_drawing(problems: Iterable[Problem], drawn: Drawn) -> Iterator[Problem]:
    """Name the drawing's value in a problem of an input that it stands for."""
    for problem in problems:
        key = problem.field.removeprefix("gear.")
        yield Problem(f"drawing.{drawn[key][0]}", problem.text) if key in drawn else problem


def neighbours(value: float, series: Iterable[float]) -> list[float]:
    """Return the members of a series on either side of a value, the nearer first.

    The values that fit are all in one piece, so if any member fits, one of these does.
    """
    members = list(series)
    below = max((it for it in members if it <= value), default=None)
    above = min((it for it in members if it > value), default=None)
    return sorted((it for it in (below, above) if it is not None), key=lambda it: abs(it - value))


def multiples(value: float, step: float) -> list[float]:
    """Return the multiples of a step on either side of a value, the nearer first."""
    count = math.floor(value / step)
    return neighbours(value, (round(whole * step, 12) for whole in (count, count + 1)))
