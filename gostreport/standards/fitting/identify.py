"""From measurements to designs: the fit of check mode, made once for each standard size that is near."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Key, Text, Twofold, in_both, joined, verbatim
from gostreport.calc.as_drawn import Opposites, Tolerances
from gostreport.calc.rows import Term
from gostreport.calc.standard import Column, DrawnValues, Identifier, Inputs, Miss, Recovered, Recovery
from gostreport.standards.fitting.confirm import fitted_ranges, telling_apart
from gostreport.standards.fitting.findings import printed, printed_range, symbol_of
from gostreport.standards.fitting.rounding import Explanation, most_usual
from gostreport.standards.fitting.search import explain
from gostreport.standards.fitting.shapes import ODD, SLIP, Evidence, Option, Shape
from gostreport.standards.fitting.solver import Numbers

#: The most that wear and backlash are taken to have thinned a tooth, in modules, unless the case says.
WEAR = 0.2
#: The most designs that are listed.
_LISTED = 5
#: Standard sizes are tried this far from the size that fits best, as a share of it.
_NEAR = 0.1
#: What a measurement at the very end of its interval adds to a design's cost, and how much more a listed one may cost.
_AT_THE_EDGE, _MOST_BEHIND = 0.3, SLIP
#: A design that costs less than this over the first is nearly as likely.
_NEARLY_AS_LIKELY = 1
#: By how many of a drawing's tolerances designs must differ for a new measurement to tell them apart.
_MEASURABLY = 5
#: Designs whose telling values are this close are one design. For a length it is a share of that length.
_SAME = {"mm": 0.0005, "": 0.015, "deg": 0.05}

_ANY_SIZE = Text("нестандартный", "not standard")
_GIVEN_SIZE = Text("задан", "given")
_FORM, _SIZE = Text("форма", "form"), Text("размер", "size")
_APEX = Text("{form}, вершины к центру", "{form}, tips to the apex")
_UNKNOWN = Text(
    "по этому значению пару определить нельзя; измерьте, например, {ids}",
    "a pair cannot be told by this value; measure, say, {ids}",
)
_WEAR = Text(
    "Учтено, что износ и боковой зазор могли уменьшить {symbols} на величину до {wear} мм; предел задаёт {it} `wear`.",
    "Wear and backlash may have taken up to {wear} mm off {symbols}; the {it} `wear` sets that limit.",
    it=Twofold(Text("ключ", "key"), Text("поле", "field")),
)
_REPEAT = Text(
    "Ни одна пара не отвечает всем измерениям. Повторите: {which}.",
    "No pair has all these measurements. Repeat {which}.",
)
_ODD = Text(
    "Всем измерениям отвечают только необычные пары. Повторите: {which}.",
    "Only unusual pairs have all these measurements. Repeat {which}.",
)
_EXPECTED = Text("{symbol} (по остальным выходит {value})", "{symbol} (the others give {value})")
_ALONE = Text("Другие варианты намного менее вероятны.", "Any other design is far less likely.")
_ALIKE = Text(
    "Варианты {numbers} по этим измерениям не различить.", "These measurements cannot tell designs {numbers} apart."
)
_CLEAR = Text(
    "Измерения допускают и другие варианты, но № 1 заметно вероятнее.",
    "The measurements allow the others too, but no. 1 is much the likeliest.",
)
_NEXT = Text("Измерьте {symbol}, {name}: {values}.", "Next measure {symbol}, {name}: {values}.")
_FINER = Text("Измерьте точнее {symbol}, {name}: {values}.", "Measure {symbol} more closely, {name}: {values}.")
_OF_DESIGN = Text("{value} у № {number}", "{value} for no. {number}")
_NO_TELLER = Text(
    "Обычными измерениями эти варианты не различаются.", "No usual measurement would tell these designs apart."
)
_RANGES = Text("У № 1 измерения допускают: {ranges}.", "For no. 1 the measurements allow: {ranges}.")
_OPEN = Text("Из измерений не следуют: {symbols}.", "The measurements do not fix: {symbols}.")


@dataclass(frozen=True)
class StandardSize:
    """A standard size: the module that it gives, how much less usual it is than the commonest, and its name."""

    key: str
    value: float
    cost: float
    name: Text


@dataclass(frozen=True)
class Workshop:
    """What a standard knows of measuring its gears."""

    terms: Mapping[str, Term]
    opposites: Opposites
    problems: Callable[[Inputs, DrawnValues], Iterable[Problem]]
    shapes: Callable[[Evidence], list[Shape]]
    sizes: Callable[[Shape, Numbers], Iterable[StandardSize]]
    #: Returns the [gear] table of a design.
    inputs: Callable[[Explanation, Evidence], Inputs]
    #: The ids of the module, of a design's row, and of the values that tell designs apart.
    module: str
    shown: Sequence[str]
    telling: Sequence[str]
    #: The ids of what can be measured, and of what wear makes smaller.
    measurable: Sequence[str]
    worn: Collection[str]
    #: What no such measurements can tell.
    limits: Sequence[Text]


def identifier(shop: Workshop) -> Identifier:
    """Return a standard's `identify`."""
    return Identifier(shop.problems, partial(_identify, shop))


def _identify(shop: Workshop, inputs: Inputs, measured: DrawnValues, errors: Numbers, wear: float | None) -> Recovery:
    evidence = _evidence_of(shop, inputs, measured, errors, wear)
    shapes = [shape for shape in shop.shapes(evidence) if shape.wanted.keys() >= evidence.drawing.keys()]
    notes = []
    if evidence.wear:
        symbols = joined((symbol_of(evidence, id) for id in evidence.wear), ", ")
        notes.append(_WEAR.fill(wear=max(evidence.wear.values()), symbols=symbols))
    ranked = _ranked(shop, evidence, shapes)
    designs = [design for design, _ in ranked]
    doubts = {} if designs and designs[0].cost <= SLIP else _doubted_measurements(evidence, shapes)
    if doubts:
        which = (
            _EXPECTED.fill(symbol=symbol_of(evidence, id), value=printed(evidence, id, value, 2))
            for id, value in doubts.items()
        )
        notes.insert(0, (_ODD if designs else _REPEAT).fill(which=joined(which)))
    if not designs:
        return Recovery([], notes, repeat=list(doubts))
    teller, advice = _next_step(shop, evidence, designs)
    notes += [*advice, *_what_is_fixed(shop, evidence, designs[0]), *shop.limits]
    found = [_recovered(shop, evidence, design, name) for design, name in ranked]
    return Recovery(found, notes, len(_alike(designs)) == 1, teller, list(doubts))


def _evidence_of(
    shop: Workshop, inputs: Inputs, measured: DrawnValues, errors: Numbers, wear: float | None
) -> Evidence:
    """Take the measurements as a drawing's values. Raise for one that no kind of pair has."""
    # A word and a count of teeth are exact, so they are inputs.
    exact = {id: it for id, it in measured.items() if isinstance(it, str | bool) or id.startswith("z_n")}
    numbers = {id: it for id, it in measured.items() if id not in exact}
    evidence = Evidence(shop.terms, {**exact, **inputs}, numbers, {}, Tolerances(errors, {}), shop.opposites)
    shapes = shop.shapes(evidence)
    if absent := [id for id in numbers if not any(id in shape.wanted for shape in shapes)]:
        text = _UNKNOWN.fill(ids=joined(map(Key, shop.measurable[:4]), ", "))
        raise CaseError("", [Problem(f"measured.{id}", text) for id in absent])
    worn = [id for id in numbers if id in shop.worn]
    if worn and wear is None:
        wear = round(WEAR * shapes[0].model(shapes[0].start)[shop.module], 2)
    return evidence if wear is None else replace(evidence, wear=dict.fromkeys(worn, wear))


def _doubted_measurements(evidence: Evidence, shapes: Sequence[Shape]) -> dict[str, float]:
    """Return the measurements that the cheapest explanations take to be wrong, each with what the others give."""
    blaming = {id: it for it in reversed(explain(shapes)) for id in it.dropped}
    return {id: blaming[id].values[id] for id in evidence.drawing if id in blaming}


def _ranked(shop: Workshop, evidence: Evidence, shapes: Sequence[Shape]) -> list[tuple[Explanation, Text]]:
    """Return the likeliest designs that differ from each other, each with the name of its size."""
    found = [
        (replace(design, cost=design.cost + _distance(design, evidence)), name)
        for shape in shapes
        for design, name in _designs(shop, shape)
    ]
    kept: list[tuple[Explanation, Text]] = []
    for design, name in sorted(found, key=lambda it: round(it[0].cost, 6)):
        is_new = not any(_is_same(shop, evidence, design, other) for other, _ in kept)
        if is_new and (not kept or design.cost <= kept[0][0].cost + _MOST_BEHIND):
            kept.append((design, name))
    return kept[:_LISTED]


def _designs(shop: Workshop, shape: Shape) -> Iterator[tuple[Explanation, Text]]:
    """Yield a shape's design at each standard size that fits, and then at whatever size fits best."""
    point, fits = shape.system().settle(shape.start)
    if not fits:
        return
    sizes = list(shop.sizes(shape, shape.model(point)))
    module = sizes[0].key
    is_open = module not in shape.stated and any(it.key == module for it in shape.unknowns)
    near = [size for size in sizes if is_open and abs(size.value / point[size.key] - 1) < _NEAR]
    for size in near:
        if design := most_usual(shape, frozenset(), point, first=Option(size.cost, {size.key: size.value})).explanation:
            yield design, size.name
    design = most_usual(shape, frozenset(), point).explanation
    if design and is_open:
        yield replace(design, cost=design.cost + ODD), _ANY_SIZE
    elif design:
        yield design, _GIVEN_SIZE


def _distance(design: Explanation, evidence: Evidence) -> float:
    """Small errors are likelier than large ones. Any wear within its limit is as likely as any other."""
    wanted = {id: design.shape.wanted[id] for id in evidence.drawing if id not in evidence.wear}
    return _AT_THE_EDGE * sum(((design.values[id] - it.middle) / it.half) ** 2 for id, it in wanted.items())


def _is_same(shop: Workshop, evidence: Evidence, one: Explanation, other: Explanation) -> bool:
    def is_close(id: str) -> bool:
        unit, value = evidence.format_of(id).unit, one.values[id]
        return abs(value - other.values[id]) <= _SAME[unit] * (value if unit == "mm" else 1)

    return one.shape.words.get("form") == other.shape.words.get("form") and all(map(is_close, shop.telling))


def _alike(designs: Sequence[Explanation]) -> list[int]:
    """Return the numbers of the designs that are nearly as likely as the first."""
    return [number for number, design in enumerate(designs, 1) if design.cost < designs[0].cost + _NEARLY_AS_LIKELY]


def _next_step(shop: Workshop, evidence: Evidence, designs: Sequence[Explanation]) -> tuple[str | None, list[Text]]:
    """Say whether the designs can be told apart, and return the measurement that would do it best."""
    if len(designs) == 1:
        return None, [_ALONE]
    alike = _alike(designs)
    said = [_ALIKE.fill(numbers=joined(alike, ", ")) if len(alike) > 1 else _CLEAR]
    rivals = designs[: max(len(alike), 2)]
    teller = telling_apart(rivals, evidence, shop.measurable, least=_MEASURABLY)
    # Failing a new measurement, one that was already taken may do, if it is taken more closely.
    teller = teller or telling_apart(rivals, replace(evidence, drawing={}), shop.measurable)
    if not teller:
        return None, [*said, _NO_TELLER]
    values = (
        _OF_DESIGN.fill(number=n, value=printed(evidence, teller, it.values[teller], 2))
        for n, it in enumerate(rivals, 1)
    )
    name = in_both(lambda lang: evidence.term_of(teller).name.say(lang).lower())
    sentence = _FINER if teller in evidence.drawing else _NEXT
    return teller, [*said, sentence.fill(symbol=symbol_of(evidence, teller), name=name, values=joined(values))]


def _what_is_fixed(shop: Workshop, evidence: Evidence, design: Explanation) -> Iterator[Text]:
    ranges = fitted_ranges(design, [key for key in ("beta_n", "b") if key in design.taken])
    parts = [
        joined((symbol_of(evidence, key), printed_range(evidence, key, ranges[key])), " ")
        for key in shop.shown
        if key in ranges
    ]
    if parts:
        yield _RANGES.fill(ranges=joined(parts))
    if loose := [key for key in shop.shown if _is_open(design, evidence, key)]:
        yield _OPEN.fill(symbols=joined((symbol_of(evidence, key) for key in loose), ", "))


def _is_open(design: Explanation, evidence: Evidence, key: str) -> bool:
    return key in design.point and key not in design.taken and key not in evidence.inputs


def _recovered(shop: Workshop, evidence: Evidence, design: Explanation, size: Text) -> Recovered:
    inputs, values = shop.inputs(design, evidence), design.values
    columns = [Column("size", _SIZE, size.say("en"), size)]
    if form := design.shape.words.get("form"):
        text = _APEX.fill(form=form) if getattr(design.shape.model, "cones", "") == "apex" else verbatim(form)
        columns.append(Column("form", _FORM, form, text))
    for id in shop.shown:
        value = None if _is_open(design, evidence, id) else round(values[id], 6)
        text = verbatim("—") if value is None else in_both(printed(evidence, id, value, 4).print)
        columns.append(Column(id, verbatim(symbol_of(evidence, id)), value, text))
    misses = []
    for id, measured in evidence.drawing.items():
        difference = in_both(printed(evidence, id, measured - values[id], 2).print)
        limits = evidence.tolerance(id), evidence.wear.get(id, 0.0)
        misses.append(Miss(id, verbatim(symbol_of(evidence, id)), measured, round(values[id], 6), *limits, difference))
    label = "-".join(filter(None, (f"m{inputs.get('m_te') or values[shop.module]:.4g}", form)))
    return Recovered(label, inputs, tuple(columns), tuple(misses))
