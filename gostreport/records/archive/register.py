"""Reading an archive's register, as it stands between two additions."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import cannot_read, file_id, read_bytes
from gostreport.base.lock import locked
from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.bag import names_under
from gostreport.records.archive.entry import ArchiveEntry, Filing, Head, NewerFormat, parse_entry, parse_head
from gostreport.records.stored import MEGABYTES

NOT_AN_ARCHIVE = Text(
    "{path}: это не архив, в нём нет {head}; проверьте путь (новый архив создаёт archive add в новой или пустой папке)",
    "{path}: not an archive, as it has no {head}; check the path (archive add starts one in a new or empty folder)",
    head=layout.HEAD,
)
DAMAGED = Text(
    "{path}: файл архива повреждён или пропал; выполните gostreport archive verify и восстановите его из копии",
    "{path}: this file of the archive is damaged or gone; run gostreport archive verify and restore it from a backup",
)
_NEWER = Text(
    "{path}: архив формата {format} создан более новой версией; обновите gostreport",
    "{path}: an archive of format {format} comes from a newer version; upgrade gostreport",
)


@dataclass(frozen=True)
class Registered:
    """An entry with the SHA-256 of its stored form."""

    entry: Filing
    seal: str

    @property
    def path(self) -> str:
        """Where it belongs, relative to the archive."""
        return layout.entry_of(self.entry.bag)


@dataclass(frozen=True)
class Register:
    """The head (None if damaged), the entries in order, and the paths in the register that hold no entry."""

    head: Head | None
    entries: list[Registered]
    damaged: list[str]


def require_archive(root: Path) -> None:
    """Refuse a folder that is no archive. One that has lost its head still is one, to be reported as damaged."""
    if not ((root / layout.HEAD).is_file() or (root / layout.REGISTER).is_dir()):
        raise GostreportError(NOT_AN_ARCHIVE.fill(path=root))


@contextlib.contextmanager
def reading(root: Path) -> Iterator[None]:
    """Keep writers out meanwhile. An archive that cannot be written to, as on a disc, is read without the lock."""
    try:
        require_archive(root)
        with contextlib.ExitStack() as stack:
            with contextlib.suppress(OSError):
                stack.enter_context(locked(root / layout.LOCK))
            yield
    except OSError as error:
        raise cannot_read(Path(error.filename or root), error) from error


def read_head(root: Path) -> Head | None:
    """Return the stored head; None if it is damaged or gone."""
    try:
        return parse_head(_content(root / layout.HEAD))
    except NewerFormat as newer:
        raise GostreportError(_NEWER.fill(path=root, format=newer.args[0])) from None


def archive_format(root: Path) -> int | None:
    """Return an archive's format; None if the folder is no archive that this version can read."""
    with contextlib.suppress(GostreportError, OSError):
        return head.format if (head := read_head(root)) else None
    return None


def read_entry(path: Path) -> Registered | None:
    """Return a stored entry; None if it is damaged or gone."""
    data = _content(path)
    return Registered(entry, layout.sha256(data)) if (entry := parse_entry(data)) else None


def _content(path: Path) -> bytes:
    return path.read_bytes() if path.is_file() else b""


def read_stored(root: Path, entry: Filing | ArchiveEntry, name: str) -> bytes:
    """Return a file of a bag, unless it is not what the entry says."""
    path = root / entry.bag / name
    if not file_id(path) or layout.sha256(data := read_bytes(path, MEGABYTES)) != entry.files[name]:
        raise GostreportError(DAMAGED.fill(path=path))
    return data


def read_pending(root: Path) -> Registered | None:
    """Return the entry of an addition that was cut short after its bag was in place. Such a sheet is archived."""
    pending = read_entry(root / layout.WORK / layout.PENDING)
    done = pending and (root / pending.entry.bag).is_dir() and not (root / pending.path).exists()
    return pending if done else None


def read_register(root: Path) -> Register:
    """Read every entry."""
    head, entries, damaged = read_head(root), [], []
    for path in (f"{layout.REGISTER}/{name}" for name in names_under(root / layout.REGISTER)):
        if (registered := read_entry(root / path)) and registered.path == path:
            entries.append(registered)
        else:
            damaged.append(path)
    if pending := read_pending(root):
        entries.append(pending)
        if head and (head.count + 1, head.seal) == (pending.entry.number, pending.entry.previous):
            head = Head(pending.entry.number, pending.seal, head.format)
    return Register(head, sorted(entries, key=lambda it: (it.entry.number, it.path)), sorted(damaged))
