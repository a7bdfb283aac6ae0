"""What each released version knew. A file beside this one is written once, as its version is released.

With it `verify` tells a check that was added since from one that somebody dropped.
"""

from __future__ import annotations

import json
import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from gostreport.calc.conclusion import VERDICTS

_VERSION = re.compile(r"([0-9]{1,9}(?:\.[0-9]{1,9})+)[0-9a-z.+]{0,30}")

Version = tuple[int, ...]


class Known(NamedTuple):
    """The case keys, and the ids of the rows and checks, that one release had for one standard."""

    keys: frozenset[str]
    rows: frozenset[str]
    checks: frozenset[str]


def parse_version(version: object) -> Version | None:
    """Return a version as numbers that can be compared, or None if it is no version."""
    if not (isinstance(version, str) and (match := _VERSION.fullmatch(version))):
        return None
    numbers = tuple(map(int, match[1].split(".")))
    return numbers + (0,) * (3 - len(numbers))


@cache
def _releases() -> dict[Version, Any]:
    files = Path(__file__).parent.glob("*.json")
    return {version: json.loads(file.read_bytes()) for file in files if (version := parse_version(file.stem))}


def is_released(version: Version) -> bool:
    """Whether a version is no later than the last release that is listed here."""
    return version <= max(_releases())


def known_to(version: Version, standard: str) -> Known | None:
    """Return what a version knew of a standard. One that was never released counts as the release before it."""
    release = max((it for it in _releases() if it <= version), default=min(_releases()))
    names = _releases()[release]["standards"].get(standard)
    return Known(*(frozenset(names[part].split()) for part in Known._fields)) if names else None


def verdict_sentences() -> list[tuple[str, str]]:
    """Return each verdict with each sentence in which this version, or any release, prints it."""
    worded = [(verdict, [text.ru, text.en]) for verdict, text in VERDICTS.items()]
    worded += (item for release in _releases().values() for item in release["verdicts"].items())
    return [(verdict, sentence) for verdict, sentences in worded for sentence in sentences]
