"""What a signer should know before signing. None of it stops the signing."""

from __future__ import annotations

import re
from collections.abc import Iterator

from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.records.signing.appearance import printed_name
from gostreport.records.stored import StoredSheet
from gostreport.records.verification.certificates import Certificate, holder, key_digest
from gostreport.records.verification.findings import Signature, Verification, found
from gostreport.records.verification.roles import people_of, signer_notes
from gostreport.writers.fonts import lacking

#: The zeros of the example that `gostreport new` writes, which stay when only its prefix is replaced; or a row of X.
_EXAMPLE = re.compile(r"(?<![0-9])000000\.000(?![0-9])|(?i:[XХ]{6}\.|\.[XХ]{3}(?!\w))")

WARNING = Text("{path}: внимание: {note}", "{path}: warning: {note}")

_EARLIER = Text("лист создан более ранней версией; {note}", "the sheet is from an earlier release; {note}")
_NO_DESIGNATION = Text(
    "у листа нет обозначения, и архив его не примет; задайте {key} и создайте лист заново",
    "the sheet has no designation, so no archive will take it; set {key} and build again",
)
_PLACEHOLDER = Text(
    "обозначение «{designation}» взято из образца; задайте своё в {key} и создайте лист заново",
    "the designation “{designation}” is a placeholder; set your own in {key} and build again",
)
_UNPRINTABLE = Text(
    "в шрифте листа нет знаков {characters}, и в графе вместо имени «{name}» будет стоять «{printed}»; "
    "в самой подписи имя сохранится полностью",
    "the sheet's font lacks {characters}, so the cell will show “{printed}” for “{name}”; "
    "the signature itself keeps the whole name",
)


def notes_on_sheet(state: Verification, sheet: StoredSheet) -> Iterator[Text]:
    """Yield the notes for anyone who signs this sheet, with a key or in ink."""
    yield from (_EARLIER.fill(note=note) for note in state.news)
    designation = one_line(sheet.fields.get("designation") or "")
    if not designation:
        yield _NO_DESIGNATION.fill(key=sheet.designation_key)
    elif _EXAMPLE.search(designation):
        yield _PLACEHOLDER.fill(designation=designation, key=sheet.designation_key)


def notes_for_signer(state: Verification, sheet: StoredSheet, certificate: Certificate, role: str) -> Iterator[Text]:
    """Yield the notes on signing this sheet in this role."""
    yield from notes_on_sheet(state, sheet)
    name, key = holder(certificate), key_digest(certificate)
    if characters := lacking(name):
        yield _UNPRINTABLE.fill(characters=" ".join(characters), name=name, printed=printed_name(certificate))
    coming = Signature("embedded", role, found("intact"), signer=name, signs_for=(role,), key_sha256=key)
    known = {note.say("en") for note in state.notes}
    yield from (it for it in signer_notes([*state.signatures, coming], people_of(sheet)) if it.say("en") not in known)
