"""What verification finds. Each question has its own answer; docs/signing.md lists them."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from gostreport.base.text import Lang, Text, joined

Result = Literal["valid", "unsigned", "incomplete", "untrusted", "not_checked", "other_version", "invalid"]
Kind = Literal["embedded", "detached", "timestamp"]

_LISTED = 8


@dataclass(frozen=True)
class Finding:
    """The answer to one question, and the reasons for it."""

    status: str
    notes: tuple[Text, ...] = ()

    def to_dict(self, lang: Lang = "en") -> dict[str, Any]:
        """Return the finding as JSON data."""
        return {"status": self.status, "notes": [note.say(lang) for note in self.notes]}


NOT_CHECKED = Finding("not_checked")


class Proof(NamedTuple):
    """A moment at which a signature is known to have existed, and what shows it."""

    time: datetime.datetime
    by: Literal["timestamp", "archive"]


#: Says when the signature with this value entered an archive.
Filed = Callable[[bytes], Proof | None]


def never_filed(value: bytes) -> None:
    """The `Filed` of a sheet that is verified by itself."""


@dataclass(frozen=True)
class Signature:
    """One signature. `source` is its field in the PDF, or its file; `time` is a claim unless a stamp is trusted."""

    kind: Kind
    source: str
    integrity: Finding
    trust: Finding = NOT_CHECKED
    timestamp: Finding = Finding("none")
    role: str | None = None
    signer: str | None = None
    certificate_sha256: str | None = None
    time: datetime.datetime | None = None
    #: The roles that it counts for. `role` is only that of its cell in the PDF, which a detached signature lacks.
    signs_for: tuple[str, ...] = ()
    #: The public key's digest. One key may have several certificates.
    key_sha256: str | None = None
    #: The digest of the signature itself, which is the same for its copies.
    value_sha256: str | None = None
    #: What the revocation lists say of its certificate and of those above it.
    revocation: Finding = NOT_CHECKED
    #: The earliest trusted document time stamp over it, or its entry into an archive.
    existed: Proof | None = None

    def to_dict(self, lang: Lang = "en") -> dict[str, Any]:
        """Return the signature as JSON data."""
        return {
            "kind": self.kind,
            "source": self.source,
            "role": self.role,
            "signs_for": list(self.signs_for),
            "signer": self.signer,
            "certificate_sha256": self.certificate_sha256,
            "time": self.time and iso_time(self.time),
            "integrity": self.integrity.to_dict(lang),
            "trust": self.trust.to_dict(lang),
            "timestamp": self.timestamp.to_dict(lang),
            "revocation": self.revocation.to_dict(lang),
            "existed": self.existed and {"time": iso_time(self.existed.time), "by": self.existed.by},
        }


@dataclass(frozen=True)
class Verification:
    """All that `verify` found. `verdict` is the sheet's own, as its record states it."""

    signatures: tuple[Signature, ...]
    changes: Finding
    record: Finding
    pages: Finding
    verdict: str | None
    #: Whether certificates to trust or required roles were given, which asks for a signature.
    expects_signature: bool
    #: What today's checks would say of an earlier release's design. It has no part in the result.
    today: Finding = NOT_CHECKED
    #: The roles that must have signed.
    required: tuple[str, ...] = ()
    #: What is odd about who signed, such as one key in two roles. It has no part in the result.
    notes: tuple[Text, ...] = ()

    @property
    def missing(self) -> tuple[str, ...]:
        """The required roles that have no signature, or only a broken one."""
        signed = {role for it in self.signatures if it.integrity.status != "broken" for role in it.signs_for}
        return tuple(role for role in self.required if role not in signed)

    @property
    def news(self) -> tuple[Text, ...]:
        """What has changed since the sheet was made: its corrected values, and what today's checks would say."""
        return (*(self.record.notes[1:] if self.record.status == "corrected" else ()), *self.today.notes)

    @property
    def has_unjudged_changes(self) -> bool:
        """Whether something was added after a signature that is shown neither to change the sheet nor to leave it."""
        return self.changes.status == "not_checked" and bool(self.changes.notes)

    @property
    def result(self) -> Result:
        """The worst of the findings, in a word."""
        integrity = {signature.integrity.status for signature in self.signatures}
        if (
            "broken" in integrity
            or self.changes.status == "changed"
            or self.record.status not in ("reproduced", "corrected", "other_version")
            or self.pages.status not in ("shown", "partial")
        ):
            return "invalid"
        if self.record.status == "other_version":
            return "other_version"
        if "not_checked" in integrity or self.has_unjudged_changes:
            return "not_checked"
        # A time stamp from an unknown service proves nothing, but takes nothing away from a signature either.
        signers = [signature for signature in self.signatures if signature.kind != "timestamp"]
        if any(signature.trust.status != "trusted" for signature in signers or self.signatures):
            return "untrusted"
        if not signers:
            return "unsigned"
        return "incomplete" if self.missing else "valid"

    @property
    def ok(self) -> bool:
        """Whether the sheet is valid; or sound and unsigned, when no signature was asked for."""
        return self.result == "valid" or (self.result == "unsigned" and not self.expects_signature)

    def to_dict(self, lang: Lang = "en") -> dict[str, Any]:
        """Return what `verify --json` prints."""
        return {
            "ok": self.ok,
            "result": self.result,
            "verdict": self.verdict,
            "signatures": [signature.to_dict(lang) for signature in self.signatures],
            "changes": self.changes.to_dict(lang),
            "record": self.record.to_dict(lang),
            "pages": self.pages.to_dict(lang),
            "today": self.today.to_dict(lang),
            "required": list(self.required),
            "missing": list(self.missing),
            "notes": [note.say(lang) for note in self.notes],
        }


def found(status: str, *notes: Text) -> Finding:
    """Return a finding with these notes."""
    return Finding(status, notes)


def iso_time(time: datetime.datetime) -> str:
    """Print a moment in UTC."""
    return time.astimezone(datetime.UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def listed(items: Iterable[object]) -> Text:
    """Join the first few items and count the rest."""
    every = list(items)
    first = joined(every[:_LISTED])
    if len(every) <= _LISTED:
        return first
    return Text("{first} и ещё {rest}", "{first} and {rest} more", first=first, rest=len(every) - _LISTED)
