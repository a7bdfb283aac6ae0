"""The office's file, gostreport.toml: what is the same in every case.

Its values are put into each case as the case is read. Nothing later knows of the file, so a sheet verifies without it.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, read_bytes
from gostreport.base.text import Text, joined, verbatim
from gostreport.cases import limits
from gostreport.cases.assemble import Given, read_given, standard_named
from gostreport.cases.case import Case
from gostreport.cases.hints import unknown
from gostreport.cases.keys import MODE_SLOT, STANDARD_SLOT, Vocabulary, any_slot, vocabulary
from gostreport.cases.parse import KeyValue, KeyValues, flatten, given_of, label_of
from gostreport.cases.parts import BODIES
from gostreport.cases.readers.encoding import decode
from gostreport.cases.readers.toml_file import read_toml
from gostreport.cases.spelling import fold
from gostreport.cases.unreadable import Unreadable, placed, refusal, shown
from gostreport.standards import STANDARDS

OFFICE_FILE = "gostreport.toml"
#: Notepad adds .txt to a name.
_NAMES = (OFFICE_FILE, f"{OFFICE_FILE}.txt")
_TABLES = ("", "document", "gear", "tolerance", *BODIES)
_TEETH = ("z1", "z2")
_TEMPLATES = "templates"
_SECRETS = ("trust", "key", "keys", "password", "signing")

_IS_CASE = Text(
    "в файле заданы числа зубьев или mode, то есть это задание; укажите файл организации",
    "the file gives tooth counts or a mode, so it is a case; name the office's file",
)
_OF_ONE_CASE = Text("это относится к одному заданию; перенесите в него", "this belongs to one case; move it there")
_NO_SECRETS = Text(
    "ключи и доверенные сертификаты из этого файла не берутся; задайте их параметрами --key и --trust",
    "keys and trust are never taken from this file; give them with --key and --trust",
)
_NO_TEMPLATES = Text(
    "{raw} — не папка; задайте путь к шаблонам от папки этого файла",
    "{raw} is no folder; give the templates' path from this file's folder",
)


class _Setting(NamedTuple):
    """A line of the file. Under `[gear.19326]` it is for that standard alone."""

    table: str
    pair: KeyValue
    standard_id: str | None = None


@dataclass(frozen=True)
class Office:
    """A file that was read without error. `standard` is for the cases that name none."""

    path: Path
    standard: str | None
    templates: Path | None
    settings: tuple[_Setting, ...]

    def defaults(self, keys: Vocabulary) -> list[Given]:
        """Return its values for the keys that a case has. Those of another standard or mode are passed over."""
        givens = {}
        for setting in sorted(self.settings, key=lambda it: it.standard_id is not None):
            if setting.standard_id in (None, keys.standard_id) and (given := _given_if_known(keys, setting)):
                place = joined(filter(None, (verbatim(str(self.path)), given.place)), ", ")
                givens[given.slot] = given._replace(place=place)
        return list(givens.values())

    def dressed(self, case: Case) -> Case:
        """Return a case with the office's templates."""
        return replace(case, templates=self.templates)


def _given_if_known(keys: Vocabulary, setting: _Setting) -> Given | None:
    is_known = keys.find(label_of(setting.table, setting.pair))
    return given_of(keys, setting.table, setting.pair, []) if is_known else None


# Finding the file.


def office_for(case_file: Path | None, named: PathLike | None = None) -> Office | None:
    """Return the named office, or else the nearest one to a case's file. A case with no file has only a named one."""
    path = Path(named) if named is not None else case_file and nearest_office(case_file.absolute().parent)
    if path is None:
        return None
    return _office(path.absolute(), read_bytes(path, limits.TABLE_MEGABYTES))


def nearest_office(folder: Path) -> Path | None:
    """Return the office's file in this folder, or in the nearest one above it."""
    folder = Path(os.path.abspath(folder))  # noqa: PTH100 - Path.absolute keeps "..", and would pass the wrong folders
    files = (parent / name for parent in (folder, *folder.parents) for name in _NAMES)
    return next(filter(is_office_file, files), None)


def is_office_file(path: Path) -> bool:
    """Whether a file has the office's name and is no case. One that cannot be read counts, so that its error shows."""
    if os.path.normcase(path.name) not in _NAMES or not os.path.lexists(path):
        return False
    # A pipe would never end.
    if os.path.exists(path) and not os.path.isfile(path):  # noqa: PTH110, PTH113 - these never raise
        return False
    try:
        return not _is_case(_parsed(str(path), read_bytes(path, limits.TABLE_MEGABYTES)))
    except GostreportError:
        return True


# Reading it.


@lru_cache(maxsize=32)
def _parsed(source: str, data: bytes) -> KeyValues:
    try:
        document = read_toml(decode(data), source)
    except Unreadable as error:
        raise refusal(source, error.text) from None
    assert isinstance(document, KeyValues)
    return document


def _is_case(document: KeyValues) -> bool:
    """Before there was an office's file, a case or a request could have this name."""
    slots = (any_slot(pair.key) for _, pair in flatten(document.pairs, []))
    return any(slot is MODE_SLOT or slot.field.key in _TEETH for slot in slots if slot)


@lru_cache(maxsize=32)
def _checked_settings(source: str, data: bytes) -> tuple[_Setting, ...]:
    document = _parsed(source, data)
    if _is_case(document):
        raise refusal(source, _IS_CASE)
    problems: list[Problem] = []
    settings = tuple(_settings(document, problems))
    for setting in settings:
        if fault := _fault(setting):
            key = ".".join(filter(None, (setting.table, one_line(setting.pair.key, 80))))
            problems.append(Problem(key, placed(setting.pair.place, fault)))
    if problems:
        raise CaseError(source, problems)
    return settings


def _office(path: Path, data: bytes) -> Office:
    standard, templates, settings = None, None, []
    for setting in _checked_settings(str(path), data):
        pair = setting.pair
        if _is_templates(setting):
            templates = path.parent / str(pair.value)
            if not (isinstance(pair.value, str) and pair.value and os.path.isdir(templates)):  # noqa: PTH112
                text = placed(pair.place, _NO_TEMPLATES.fill(raw=shown(pair.value)))
                raise CaseError(str(path), [Problem(_TEMPLATES, text)])
        elif any_slot(pair.key) is STANDARD_SLOT and (named := standard_named(pair.value)):
            standard = named.id
        else:
            settings.append(setting)
    return Office(path, standard, templates, tuple(settings))


def _settings(document: KeyValues, problems: list[Problem]) -> Iterator[_Setting]:
    for table, pair in flatten(document.pairs, problems):
        if table == "gear" and isinstance(pair.value, KeyValues) and (standard := standard_named(pair.key)):
            yield from (_Setting(table, inner, standard.id) for inner in pair.value.pairs)
        else:
            yield _Setting(table, pair)


def _is_templates(setting: _Setting) -> bool:
    """Like the other keys of a sheet's look, it may stand at the top or in [document]."""
    return setting.table in ("", "document") and fold(setting.pair.key) == _TEMPLATES


def _fault(setting: _Setting) -> Text | None:
    """Return what is wrong with a line that no case and no request could take."""
    if _is_templates(setting):
        return None
    if fold(setting.pair.key) in _SECRETS:
        return _NO_SECRETS
    if setting.table not in _TABLES:
        return _OF_ONE_CASE
    ids = [setting.standard_id] if setting.standard_id else list(STANDARDS)
    vocabularies = [vocabulary(id, request) for request in (False, True) for id in ids]
    faults = []
    for keys in vocabularies:
        try:
            if given := _given_if_known(keys, setting):
                read_given(given, standard_named(given.value), None)
                return _OF_ONE_CASE if given.slot.field.key in _TEETH else None
        except Unreadable as error:
            faults.append(error.text)
    return faults[0] if faults else unknown(vocabularies[0], label_of(setting.table, setting.pair), setting.table)
