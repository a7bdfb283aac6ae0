"""What to say of a key that is not read. A hint follows meaning: a key that only looks alike makes another gear."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from gostreport.base.text import LANGUAGES, Text, Twofold, joined, same
from gostreport.calc.standard import Alias, Field
from gostreport.cases.keys import (
    GEAR_WORDS,
    LONGEST_LABEL,
    TABLES,
    Slot,
    Vocabulary,
    as_name,
    as_symbol,
    names_of,
    split_unit,
    vocabulary,
)
from gostreport.cases.open_tables import result_id, result_name, spelled, split_label, unknown_key
from gostreport.cases.parts import part_fields, split_part
from gostreport.cases.spelling import fold, tidy
from gostreport.standards import STANDARDS

_GREEK_LOST = Twofold(
    Text(
        "ключ неизвестен; кодировка Windows-1251 заменяет греческие буквы на «?»: пишите ключи латиницей",
        "unknown key; Windows-1251 turns Greek letters into “?”, so use the Latin keys",
    ),
    Text(
        "такого параметра нет; возможно, греческие буквы заменились на «?»: пишите их латиницей",
        "there is no such parameter; Greek letters may have turned into “?”, so spell them in Latin",
    ),
)
_MEANT = Twofold(
    Text("ключ неизвестен; возможно, имелось в виду {key}?", "unknown key; did you mean {key}?"),
    Text(
        "такого параметра нет; возможно, имелось в виду `{key}`?", "there is no such parameter; did you mean `{key}`?"
    ),
)
_NAMED = same("{words} ({name})")
_RESULT = Text("это результат расчёта, а не исходное значение ({name})", "is a result, not an input ({name})")
_TARGET = Text(
    "чтобы выдержать это значение в расчёте, задайте `{key}` вместе с `m_n`",
    "to make the design keep to it, give `{key}` with `m_n`",
)
_COMPARE = Twofold(
    Text(
        "чтобы сверить его с чертежом, перенесите его в [drawing] (в таблице — заголовок drawing.{id})",
        "to have it compared, move it to [drawing] (in a spreadsheet, the header drawing.{id})",
    ),
    Text(
        "чтобы сверить его, впишите его среди значений чертежа",
        "to have it compared, enter it among the drawing's values",
    ),
)
_REMOVE = Text("уберите его", "remove it")
_SUGGEST = Twofold(
    Text(
        'чтобы подобрать по нему пару, задайте mode = "suggest" и выполните gostreport suggest',
        'to have a pair picked from it, set mode = "suggest" and run gostreport suggest',
    ),
    Text("чтобы подобрать по нему пару, перейдите к подбору", "to have a pair picked from it, switch to suggesting"),
)
_NOT_IN_CASE = Twofold(
    Text("в задании такого ключа нет", "a case has no such key"),
    Text("при расчёте такого параметра нет", "a calculation has no such parameter"),
)
_NOT_REQUESTED = Twofold(
    Text("в запросе такого ключа нет; допустимы: {keys}", "a request has no such key; the keys are {keys}"),
    Text("при подборе этот параметр не задаётся; уберите его", "no pair is picked by this parameter; remove it"),
)
_KEYS_ARE = Twofold(
    Text("ключ неизвестен; допустимы: {keys}", "unknown key; the keys are {keys}"),
    Text("такого параметра нет; уберите его", "there is no such parameter; remove it"),
)
_TWINS = Twofold(
    Text(
        "прочитано как {key}; {label} и {key} различаются только регистром, но {label} — результат ({result}), "
        "а {key} — исходное значение ({input}); напишите {key} или, {compare}",
        "read as {key}; {label} and {key} differ only by case, but {label} is a result ({result}) and {key} an input "
        "({input}); write {key} or, {compare}",
    ),
    Text(
        "{label} прочитано как `{key}` ({input}), но так обозначают и результат ({result}); проверьте значение",
        "{label} is read as `{key}` ({input}), but it also stands for a result ({result}); check the value",
    ),
)


def unknown(keys: Vocabulary, label: str, table: str | None = None) -> Text:
    """Say what is known of an unknown key, and otherwise list the keys of one table or of all."""
    listed = [slot.field.key for slot in keys.slots if table in (None, slot.table)]
    listed += TABLES if table == "" else ()
    return hint(keys, label, table) or _KEYS_ARE.fill(keys=", ".join(listed))


def hint(keys: Vocabulary, label: str, table: str | None = None) -> Text | None:
    """Say what an unknown key is and what to give instead, if anything is known of it."""
    label, standard_id = tidy(label[:LONGEST_LABEL]), keys.standard_id
    if standard_id and (parts := split_part(label)):
        return (
            _not_requested(keys, None) if keys.for_requests else _of_part(part_fields(standard_id, parts[0]), parts[1])
        )
    if standard_id and (parts := split_label(label)):
        if keys.for_requests:
            return _not_requested(keys, None)
        key = split_unit(parts[1])[0]
        alias = _alias(standard_id, key) if parts[0] != "accepted" else None
        return unknown_key(standard_id, parts[0], key, alias.id if alias else "")
    head = split_unit(label)[0]
    if "?" in head:
        return _GREEK_LOST
    if standard_id and table != "document":
        alias = _alias(standard_id, head) or _alias(standard_id, label)
        if keys.for_requests and table != "":
            return _not_requested(keys, alias)
        if by_meaning := _by_meaning(keys, standard_id, head, alias):
            return by_meaning
    if slot := next((it for it in keys.slots if table in (None, it.table) and _is_mistyped(head, it.field)), None):
        return _meant(slot.field)
    if table == "" and (name := next((it for it in TABLES if _is_slip(head, it)), None)):
        return _MEANT.fill(key=name)
    if standard_id and table != "document":
        for spelling, alias in _spellings(standard_id):
            if _is_slip(head, spelling):
                return _by_meaning(keys, standard_id, spelling, alias)
    return None


def means(keys: Vocabulary, label: str) -> str:
    """Return the id that a label has in the textbooks, or else nothing."""
    alias = _alias(keys.standard_id, split_unit(label)[0]) if keys.standard_id else None
    return alias.id if alias else ""


def twin(keys: Vocabulary, label: str, slot: Slot, beside: Iterable[str]) -> Text | None:
    """Warn of a label that means an input only if its letter case is ignored, and as it stands is a result: B, b.

    `beside` are the other labels. Where all of them begin with a capital, as in Z1 and BETA_N, so may this one.
    """
    head, key = split_unit(tidy(label))[0], slot.field.key
    if not (keys.standard_id and slot.table == "gear") or spelled(head) in (spelled(key), spelled(slot.field.symbol)):
        return None
    id = result_id(keys.standard_id, head)
    # In "Ширина венца, B" the head is the name, which is no result's symbol.
    if id == key or id not in STANDARDS[keys.standard_id].terms:
        return None
    others = [it for it in beside if it != label and (found := keys.find(it)) and found[0].table == "gear"]
    if any(re.match("Z_?[12]", it) for it in others) and not any(it[:1].islower() for it in others):
        return None
    names = {"result": result_name(keys.standard_id, id), "input": slot.field.name}
    return _TWINS.fill(label=head, key=key, compare=_COMPARE.fill(id=id), **names)


def _meant(field: Field) -> Text:
    words = _MEANT.fill(key=field.key)
    named = _NAMED.fill(words=words, name=field.name)
    # The form calls a field that has no symbol by its name already.
    return named if field.symbol else Twofold(named, words)


def _of_part(fields: tuple[Field, ...], key: str) -> Text:
    if field := next((it for it in fields if _is_mistyped(key, it)), None):
        return _meant(field)
    return _KEYS_ARE.fill(keys=", ".join(it.key for it in fields))


def _not_requested(keys: Vocabulary, alias: Alias | None) -> Text:
    fields = {slot.field.key: slot.field for slot in keys.slots if slot.table == "gear"}
    return _meant(fields[alias.id]) if alias and alias.id in fields else _NOT_REQUESTED.fill(keys=", ".join(fields))


def _by_meaning(keys: Vocabulary, standard_id: str, label: str, alias: Alias | None) -> Text | None:
    inputs = {slot.field.key: slot.field for slot in keys.slots}
    id = alias.id if alias else result_id(standard_id, label) or _result_loosely(standard_id, label)
    if id in inputs:
        return _meant(inputs[id])
    parts: list[Text | None] = [alias and alias.advice]
    if name := result_name(standard_id, id):
        parts.insert(0, _RESULT.fill(name=name))
        parts.append(_TARGET.fill(key=f"{id}_target") if f"{id}_target" in inputs else None)
        parts.append(_COMPARE.fill(id=id) if keys.open_slot("drawing", id) else _REMOVE)
    if vocabulary(standard_id, True).find(id or label):
        parts += [None if any(parts) else _NOT_IN_CASE, _SUGGEST]
    return joined(filter(None, parts)) if any(parts) else None


def _spellings(standard_id: str) -> Iterator[tuple[str, Alias]]:
    return ((label, it) for it in STANDARDS[standard_id].aliases for label in it.labels.split("; "))


@cache
def _aliases(standard_id: str, form: Callable[[str], str]) -> dict[str, Alias]:
    return {form(label): it for label, it in _spellings(standard_id)}


def _alias(standard_id: str, label: str) -> Alias | None:
    """Letter case is ignored only where the label as it stands means nothing: B1 is not b1, nor m1 M1."""
    if (exact := _aliases(standard_id, spelled).get(spelled(label))) or result_id(standard_id, label):
        return exact
    return _aliases(standard_id, as_symbol).get(as_symbol(label)) or _aliases(standard_id, as_name).get(as_name(label))


def _result_loosely(standard_id: str, label: str) -> str:
    """Return the result that a label means by its name, or by its symbol in another letter case."""
    name, symbol = as_name(label), as_symbol(label)
    for id, term in STANDARDS[standard_id].terms.items():
        for gear, words in GEAR_WORDS:
            names = (as_name(term.name.say(lang) + word) for lang, word in zip(LANGUAGES, words, strict=True))
            symbols = (as_symbol(it + gear) for it in (id, term.symbol) if it)
            if (name in names or symbol in symbols) and result_name(standard_id, id + gear):
                return id + gear
    return ""


def _is_mistyped(label: str, field: Field) -> bool:
    name = as_name(label)
    return _is_slip(label, field.key) or any(_is_slip(name, it) for it in names_of(field))


def _is_slip(typed: str, meant: str) -> bool:
    """Whether two labels differ only by slips of the finger in long words. A short word is an index, and counts."""
    ours, theirs = (re.findall(r"[^\W\d_]+|\S(?<!_)", fold(it).replace("-", " ")) for it in (typed, meant))
    return len(ours) == len(theirs) and all(map(_is_same_word, ours, theirs))


def _is_same_word(typed: str, meant: str) -> bool:
    if typed == meant or len(meant) < 4:
        return typed == meant
    # One letter more at the end is an index too: "sigmaH" is a stress.
    if typed[:-1] == meant:
        return typed[-1] in (meant[-1], "s")
    matcher = difflib.SequenceMatcher(None, typed, meant)
    slips = max(len(typed), len(meant)) - sum(block.size for block in matcher.get_matching_blocks())
    return slips <= (2 if len(meant) > 9 else 1)
