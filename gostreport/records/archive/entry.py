"""The register's entries and its head, their stored form, and what a user is shown of a revision."""

from __future__ import annotations

import json
import re
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from gostreport.records.archive import layout

#: What a bag brings: a revision's first copy; more signatures, in or beside its fullest copy; detached signatures of
#: an earlier, shorter copy; scans; companions.
Kind = Literal["sheet", "signatures", "earlier", "paper", "files"]
#: A companion's file in its bag begins with its kind.
CompanionKind = Literal["notice", "attestation", "dxf"]

_BAG_FILE = re.compile(r"(data/)?[a-z][a-z0-9._-]*")
#: A revision's first entry is stored without these, just as in format 1.
_LATER_KEYS = ("addition", "kind", "scans")
#: An entry that has nothing in these is stored without them, just as in format 2.
_SPARSE_KEYS = ("file_name", "roles", "named")


@dataclass(frozen=True)
class _Facts:
    """What is said both of one bag and of a whole revision."""

    number: int
    designation: str
    revision: str
    title: str
    standard: str
    verdict: str
    signers: tuple[str, ...]
    verification: str
    override: str | None
    added: str
    #: The SHA-256 of each file of the bag, and of the entry before this one.
    files: dict[str, str]
    previous: str
    #: Which of the revision's bags `bag` is: 0 for the first, then 1, 2 and so on.
    addition: int = 0
    document: Literal["sheet", "drawing"] = field(default="sheet", kw_only=True)
    #: The name that the PDF came with. Formats 1 and 2 did not keep it.
    file_name: str = field(default="", kw_only=True)

    @property
    def bag(self) -> str:
        """The bag's folder, relative to the archive."""
        return layout.bag_path(self.designation, self.revision, self.addition)

    def to_dict(self) -> dict[str, Any]:
        """Return the entry as JSON data."""
        data = {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(self).items()}
        return data | {"bag": self.bag}


@dataclass(frozen=True)
class Filing(_Facts):
    """The register's entry for one bag."""

    kind: Kind = "sheet"
    #: Each scan in the bag, and the name that its file came with.
    scans: dict[str, str] = field(default_factory=dict)
    #: The roles whose signatures the scans are said to bear, each with its person or "".
    roles: dict[str, str] = field(default_factory=dict)
    #: Each companion in the bag, and its own name.
    named: dict[str, str] = field(default_factory=dict)

    @property
    def has_copy(self) -> bool:
        """Whether the bag holds the document's PDF."""
        return self.kind not in ("paper", "files")

    @property
    def signature_files(self) -> list[str]:
        """The detached signatures in the bag, in the order of their numbers."""
        names = (name for name in self.files if name.endswith(".sig"))
        return sorted(names, key=layout.natural)


@dataclass(frozen=True)
class PaperSignature:
    """The scan of a certifying sheet or of a signed printout. The program keeps it, and cannot verify it."""

    #: The name that the file came with, and its path in the archive.
    name: str
    path: str
    added: str
    #: The SHA-256 of the revision's fullest PDF when the scan was filed.
    sheet_sha256: str
    verification: str = "not_checked"
    #: The roles whose signatures it bears, by the word of whoever filed it, each with its person or "".
    roles: dict[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Companion:
    """A file that is kept with a revision under its own name. `kind` is "notice", "attestation" or "dxf"."""

    kind: str
    name: str
    path: str
    added: str
    #: The SHA-256 of the revision's fullest PDF when it was filed.
    sheet_sha256: str


@dataclass(frozen=True)
class ArchiveEntry(_Facts):
    """One revision in an archive, with all that has joined it.

    `number`, `added` and `previous` are those of its first bag. `bag` and `files` are those of its fullest PDF.
    `verification` is the result when its signatures were added, and `override` is the flag that they needed.
    """

    paper: tuple[PaperSignature, ...] = ()
    #: All of the revision's bags, oldest first.
    bags: tuple[str, ...] = ()
    companions: tuple[Companion, ...] = ()
    #: The next revision that the archive has. Only `archive_list` looks for it.
    superseded_by: str | None = None


@dataclass(frozen=True)
class Head:
    """How many entries there are, and the SHA-256 of the last; of the README while there is none."""

    count: int
    seal: str
    format: int = layout.FORMAT


class NewerFormat(Exception):
    """The archive was written by a later version."""


def dump_entry(entry: Filing) -> bytes:
    """Return an entry as it is stored."""
    fields = {key: value for key, value in entry.to_dict().items() if value or key not in _SPARSE_KEYS}
    return _dump({key: value for key, value in fields.items() if entry.addition or key not in _LATER_KEYS})


def dump_head(head: Head) -> bytes:
    """Return the head as it is stored."""
    return _dump({"format": head.format, "count": head.count, "seal": head.seal})


def _dump(data: dict[str, Any]) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=2) + "\n").encode(errors="replace")


def parse_entry(data: bytes) -> Filing | None:
    """Read a stored entry; None if it is damaged."""
    try:
        fields = json.loads(data)
        bag = fields.pop("bag")
        entry = Filing(**fields | {"signers": tuple(fields["signers"])})
        texts = (entry.designation, entry.revision, entry.title, entry.standard, entry.verdict, entry.verification)
        more = (entry.override or "", entry.added, entry.previous, *entry.signers, *entry.files.values())
        names = (entry.file_name, *entry.scans.values(), *entry.named.values(), *entry.roles.values())
        sound = (
            type(entry.number) is type(entry.addition) is int
            and entry.number > 0
            and entry.addition >= 0
            and entry.kind in (("signatures", "earlier", "paper", "files") if entry.addition else ("sheet",))
            and all(isinstance(text, str) for text in (*texts, *more, *names))
            and entry.document in ("sheet", "drawing")
            and all(map(_BAG_FILE.fullmatch, entry.files))
            and all(name in entry.files for name in (*entry.scans, *entry.named))
            and (layout.SHEET in entry.files if entry.has_copy else entry.scans or entry.named)
            and bag == entry.bag
        )
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
    return entry if sound else None


def parse_head(data: bytes) -> Head | None:
    """Read the stored head; None if it is damaged."""
    try:
        fields = json.loads(data)
        if fields["format"] > layout.FORMAT:
            raise NewerFormat(fields["format"])
        head = Head(fields["count"], fields["seal"], fields["format"])
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    sound = type(head.format) is type(head.count) is int and isinstance(head.seal, str)
    return head if sound and head.format > 0 and head.count >= 0 else None
