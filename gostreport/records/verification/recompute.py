"""Whether the attached case gives the attached record.

A record that does not come out the same to the letter is judged by its own choices, whichever version it names: two
builds of one version may word or choose differently.
"""

from __future__ import annotations

import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.text import Text, in_both
from gostreport.calc.checks import verdict_of
from gostreport.calc.record import CASE_FILE, Record
from gostreport.cases.case import Case, Computed
from gostreport.cases.parse import parse_case
from gostreport.records.pages.numbers import read_number
from gostreport.records.releases import parse_version
from gostreport.records.verification.differences import differences
from gostreport.records.verification.earlier import judge, later_keys
from gostreport.records.verification.findings import NOT_CHECKED, Finding, found, listed
from gostreport.version import __version__

_CANNOT_COMPUTE = Text(
    "расчёт по вложенному заданию невозможен: {reason}", "the attached case does not compute: {reason}"
)
_CANNOT_REPLAY = Text(
    "с принятыми на листе значениями расчёт невозможен", "the values that the sheet adopts cannot be computed with"
)
_SAME = Text(
    "запись создана версией {version}; версия {ours} даёт те же результаты",
    "the record is from version {version}; version {ours} gives the same",
)
_FOLLOWS = Text(
    "запись создана версией {version}; все её числа и проверки соответствуют заданию и принятым в ней значениям",
    "the record is from version {version}; all its numbers and checks follow from its own inputs and choices",
)
_NOT_THAT_VERSION = Text(
    "в записи указана версия {version}, но эта версия даёт другие результаты: запись или задание изменены после "
    "расчёта",
    "the record names version {version}, which gives no such record: it or the case was altered after the calculation",
)
_INCONSISTENT = Text(
    "в записи указана версия {version}, но запись противоречива ({place}) и не могла быть создана ни одной версией",
    "the record names version {version}, but contradicts itself ({place}), as no version's does",
)
_NEWER = Text(
    "в записи указана версия {version}, а установлена {ours}; это может объяснить разницу, но ничего не доказывает: "
    "повторите проверку версией {version}",
    "the record names version {version}, and this is {ours}; that may explain the difference but proves nothing: "
    "verify again with version {version}",
)


class Recomputation(NamedTuple):
    """The finding on the record, what today's release would add to it, and the sheet that has this record, if any."""

    record: Finding
    today: Finding = NOT_CHECKED
    computed: Computed | None = None
    #: Whether this very version makes this record to the letter, and so would word its pages the same.
    is_ours: bool = False


def check_record(record: Record, case_toml: bytes) -> Recomputation:
    """Hold a record against the case that was stored with it."""
    claimed = record.get("version")
    versions = {"version": one_line(claimed), "ours": __version__}
    version, ours = parse_version(claimed), parse_version(__version__)
    is_earlier = version is not None and ours is not None and version < ours
    data: dict[str, Any] | None = None
    notes: list[Text] = []
    try:
        data = tomllib.loads(case_toml.decode("utf-8-sig"))
        case = parse_case(data, CASE_FILE)
        is_coherent = not any(_contradictions(record, data))
        if is_earlier and is_coherent and (genuine := _by_own_choices(record, case, notes)):
            return genuine
        if is_earlier and (later := later_keys(case, version or ())):
            # Today's program may well give this very record; the version that it names could not.
            return Recomputation(found("forged", listed(later), _NOT_THAT_VERSION.fill(**versions)))
        computed = case.compute()
    except (GostreportError, ValueError, RecursionError) as error:
        notes = notes or [_CANNOT_COMPUTE.fill(reason=_said(error))]
    else:
        faults = sorted(differences(record, computed.record | {"version": claimed}), key=lambda it: it.is_wording)
        if not faults and version:
            same = [] if claimed == __version__ else [_SAME.fill(**versions)]
            return Recomputation(found("reproduced", *same), found("same"), computed, not same)
        if not is_earlier and is_coherent and (genuine := _by_own_choices(record, case, notes)):
            return genuine
        if faults and not notes:
            notes = [listed(fault.text for fault in faults)]

    if place := next(_contradictions(record, data), None):
        return Recomputation(found("forged", *notes, _INCONSISTENT.fill(**versions, place=one_line(place))))
    is_newer = version is not None and ours is not None and version > ours
    status, why = ("other_version", _NEWER) if is_newer else ("forged", _NOT_THAT_VERSION)
    return Recomputation(found(status, *notes, why.fill(**versions)))


def _by_own_choices(record: Record, case: Case, faults: list[Text]) -> Recomputation | None:
    """Return the findings on a record that follows from its own choices; else add to `faults` why it is none."""
    version = record["version"]
    try:
        judgement = judge(record, case, parse_version(version) or ())
    except Exception:  # a stored choice can be any JSON at all
        faults.append(_CANNOT_REPLAY)
        return None
    if judgement.faults:
        faults.append(listed(judgement.faults))
        return None
    status = "corrected" if judgement.corrections else "reproduced"
    finding = found(status, _FOLLOWS.fill(version=version), *judgement.corrections)
    return Recomputation(finding, found("differs" if judgement.news else "same", *judgement.news), judgement.computed)


def _contradictions(record: Record, case: dict[str, Any] | None) -> Iterator[str]:
    """Yield the places where a record breaks what holds for every version of the program."""
    if not parse_version(record.get("version")):
        yield "version"
    if case != {key: item for key, item in record["case"].items() if item != {}}:
        yield "case"
    if record["standard"] != record["case"].get("standard"):
        yield "standard"
    checks, reasons = record["checks"], record["case"].get("accepted")
    reasons = reasons if isinstance(reasons, dict) else {}
    if record["verdict"] != verdict_of("warn" if "accepted" in it else str(it["status"]) for it in checks.values()):
        yield "verdict"
    for id, check in checks.items():
        if "accepted" in check and not (
            check["accepted"] and check["accepted"] == reasons.get(id, reasons.get(id[:-1]))
        ):
            yield f"checks.{id}.accepted"
    for id, entry in record["values"].items():
        printed = read_number(str(entry.get("text")))
        if printed and not isinstance(entry["value"], str | bool) and not printed.is_rounding_of(entry["value"]):
            yield f"values.{id}"


def _said(error: Exception) -> Text:
    return in_both(lambda lang: one_line(error.say(lang) if isinstance(error, GostreportError) else error))
