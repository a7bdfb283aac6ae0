"""Which role a signature counts for, and what is odd about who signed."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.signed import ROLE_KEYS, SIGNING_ROLES
from gostreport.base.text import Text, joined
from gostreport.cases.fields import ROLES, TECH_CONTROLLER_ROLE
from gostreport.records.stored import StoredSheet
from gostreport.records.verification.findings import Signature

_NAMES = {role.key: role.name for role in (*ROLES, TECH_CONTROLLER_ROLE)}
_WORD = re.compile(r"[^\W\d_]+(?:[-'’][^\W\d_]+)*")
_UNKNOWN = Text(
    "--require: роли «{role}» нет; задайте через запятую любые из {known}",
    "--require: there is no role “{role}”; give any of {known}, with commas between them",
    known=", ".join(SIGNING_ROLES),
)
_ONE_KEY = Text(
    "одним ключом ({signer}) подписано несколько граф: {roles}", "one key ({signer}) signs for several roles: {roles}"
)
_OTHER_PERSON = Text(
    "в графе «{role}» указано «{named}», а сертификат выдан на имя «{signer}»",
    "{role}: the case names “{named}”, but the certificate is that of “{signer}”",
)


def required_roles(require: str | Iterable[str]) -> tuple[str, ...]:
    """Return the roles in the title block's order. Any string may list several, with commas between them."""
    given = [role.strip() for it in ([require] if isinstance(require, str) else require) for role in it.split(",")]
    for role in given:
        if role not in SIGNING_ROLES:
            raise GostreportError(_UNKNOWN.fill(role=one_line(role)))
    return tuple(role for role in SIGNING_ROLES if role in given)


def role_names(roles: Iterable[str]) -> Text:
    """Name roles in a message."""
    return joined((_NAMES[role] for role in roles), ", ")


def role_in_name(file: str) -> str | None:
    """Return the role that a detached signature's name states just before its suffix: `sheet.pdf.checker.sig`."""
    role = PurePath(file).stem.rpartition(".")[2].lower()
    return role if role in SIGNING_ROLES else None


def roles_of(sheet: StoredSheet) -> tuple[str, ...]:
    """Return the roles that have a cell in a document's title block."""
    return SIGNING_ROLES if sheet.gear else ROLE_KEYS


def people_of(sheet: StoredSheet) -> dict[str, str]:
    """Return the person whom the case names for each role that has one."""
    named = {role: one_line(sheet.fields.get(role) or "") for role in roles_of(sheet)}
    return {role: name for role, name in named.items() if _words(name)}


def assign_roles(signatures: Sequence[Signature], people: Mapping[str, str]) -> tuple[Signature, ...]:
    """Fill in `signs_for`: the role of the cell or of the file's name, or else those that the case gives the signer."""
    signers_in, first_stated = Counter(it.source for it in signatures), dict[str, str]()

    def roles(it: Signature) -> tuple[str, ...]:
        if it.kind == "timestamp":
            return ()
        stated = role_in_name(it.source) if it.kind == "detached" else it.role
        # Nothing signs a file's name, so a copy of a signature under another role's name does not sign for that role.
        if stated and it.value_sha256 and first_stated.setdefault(it.value_sha256, stated) != stated:
            stated = None
        named = tuple(role for role, person in people.items() if same_person(person, it.signer or ""))
        # A file with several signers has one name, which cannot speak for those whom the case knows.
        return (stated,) if stated and not (named and signers_in[it.source] > 1) else named

    return tuple(replace(it, signs_for=roles(it)) for it in signatures)


def signer_notes(signatures: Iterable[Signature], people: Mapping[str, str]) -> tuple[Text, ...]:
    """Say where one key signed for several roles, or the signer is not the person whom the case names."""
    by_key: dict[str, dict[str, str]] = {}
    for it in signatures:
        if it.signer and it.integrity.status != "broken":
            by_key.setdefault(it.key_sha256 or it.signer, {}).update(dict.fromkeys(it.signs_for, it.signer))
    notes = []
    for signers in by_key.values():
        if len(signers) > 1:
            notes.append(_ONE_KEY.fill(signer=", ".join(dict.fromkeys(signers.values())), roles=role_names(signers)))
        for role, signer in signers.items():
            if role in people and not same_person(people[role], signer):
                notes.append(_OTHER_PERSON.fill(role=_NAMES[role], named=people[role], signer=signer))
    return tuple(notes)


def same_person(one: str, other: str) -> bool:
    """Whether two spellings can be one name: they share a whole word, and the other words agree as far as both go.

    So a surname alone, or with initials before or after it, matches the full name.
    """
    first, second = _words(one), _words(other)
    shared = {word for word in first if len(word) > 1 and word in second}
    rest = zip(*([word for word in words if word not in shared] for words in (first, second)), strict=False)
    return bool(shared) and all(a == b[0] or b == a[0] for a, b in rest)


def _words(name: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFKC", name).casefold().replace("ё", "е"))
