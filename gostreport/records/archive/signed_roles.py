"""Which roles have signed a revision, electronically or on paper."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.signed import SIGNING_ROLES
from gostreport.base.text import Text, joined
from gostreport.records.archive import layout
from gostreport.records.archive.register import read_stored
from gostreport.records.archive.revisions import ArchivedRevision
from gostreport.records.verification.roles import role_names

_UNKNOWN = Text(
    "--roles: роли «{role}» нет; задайте через запятую любые из {known}, при желании с фамилией: checker=ФАМИЛИЯ",
    "--roles: there is no role “{role}”; give any of {known}, with commas between them, and a name if you wish: "
    "checker=NAME",
    known=", ".join(SIGNING_ROLES),
)
_ON_PAPER = Text(
    "{who}: подпись на бумаге (скан {scan}), программой не проверена",
    "{who}: signed on paper (the scan {scan}), not verified by the program",
)
_NAMED = Text("{role} ({name})", "{role} ({name})")
_LONGEST_NAME = 100


def stated_roles(roles: str | Iterable[str] | Mapping[str, str]) -> dict[str, str]:
    """Return each role with its person, or "". Any string may list several, as in "developer,checker=NAME"."""
    if isinstance(roles, Mapping):
        given = dict(roles)
    else:
        items = (item for it in ([roles] if isinstance(roles, str) else roles) for item in it.split(","))
        given = {role.strip(): name for role, _, name in (item.partition("=") for item in items)}
    for role in given:
        if role not in SIGNING_ROLES:
            raise GostreportError(_UNKNOWN.fill(role=one_line(role)))
    return {role: one_line(layout.normal(given[role]), _LONGEST_NAME) for role in SIGNING_ROLES if role in given}


def signers_text(roles: Mapping[str, str]) -> Text:
    """Name roles in a message, each with its person if there is one."""
    names = {role: role_names([role]) for role in SIGNING_ROLES if role in roles}
    return joined(
        (_NAMED.fill(role=it, name=one_line(roles[key])) if roles[key] else it for key, it in names.items()), ", "
    )


def on_paper(revision: ArchivedRevision | None, roles: Sequence[str]) -> dict[str, Text]:
    """Return those of these roles that a scan is said to bear, each with the note that it is paper."""
    return {
        role: _ON_PAPER.fill(who=signers_text({role: scan.roles[role]}), scan=one_line(scan.name))
        for scan in (revision.paper if revision else ())
        for role in roles
        if role in scan.roles
    }


def signed_electronically(root: Path, revision: ArchivedRevision) -> Iterator[str]:
    """Yield the roles of the signatures that were not broken when they were filed."""
    for copy in revision.signed_copies:
        for signature in json.loads(read_stored(root, copy, layout.VERIFICATION))["signatures"]:
            if signature["integrity"]["status"] != "broken":
                # Release 1.0.0 knew only a signature's cell.
                yield from signature.get("signs_for", [signature["role"]])
