"""Which files of an output folder are up to date, and need not be made again."""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.files import file_id, read_bytes, write_atomically
from gostreport.base.signed import is_signed
from gostreport.batch.outcome import Dimension, FlaggedCheck, Notice, SummaryRow
from gostreport.cases.case import Case
from gostreport.report import style_for
from gostreport.writers.assets import TEMPLATES
from gostreport.writers.formats import Style

# Everything that a file's bytes depend on, as one key. While the key stays, the file need not be made again.

_PACKAGE = Path(__file__).resolve().parent.parent
#: The browser form has no part in any file.
_FORM = (_PACKAGE / "web", TEMPLATES / "web")
_CHUNK = 1 << 16
_LIBRARIES = ("pint", "jinja2", "weasyprint", "pydyf", "fonttools", "ezdxf", "python-docx", "lxml", "pillow")


def fingerprint(*parts: object) -> str:
    """Return a hash of plain data."""
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()


class Fingerprints:
    """The keys of one run's files."""

    def __init__(self, style: Style, out: Path) -> None:
        self._program, self._style, self._out = program(), style, out
        self._looks: dict[Path | None, str] = {}

    def key(self, case: Case, format: str) -> str:
        """Return the key of a case's file. A record has no look, so it outlives a template or a language."""
        look = self._look(style_for(case, self._style).templates)
        return fingerprint(self._program, case.normalised(), format, format != "json" and look)

    def _look(self, templates: Path | None) -> str:
        if templates not in self._looks:
            own = _contents(templates, self._out) if templates else None
            self._looks[templates] = fingerprint(self._style.lang, _contents(TEMPLATES, self._out), own)
        return self._looks[templates]


@cache
def program() -> str:
    """Return a hash of the program's source and of its libraries' versions; once, as the code is loaded once."""
    from importlib.metadata import PackageNotFoundError, version

    def installed(name: str) -> str | None:
        try:
            return version(name)
        except PackageNotFoundError:
            return None

    source = [_entry(_PACKAGE, file) for file in _walk(_PACKAGE, (*_FORM, TEMPLATES))]
    return fingerprint(source, [installed(name) for name in _LIBRARIES])


def _contents(folder: Path, out: Path) -> list[tuple[str, str]]:
    """Hash a folder of templates. The output folder may lie inside it, and holds no templates."""
    folder, out = Path(os.path.realpath(folder)), Path(os.path.realpath(out))
    return [_entry(folder, file) for file in _walk(folder) if file.parent != out]


def _walk(folder: Path, left_out: tuple[Path, ...] = _FORM) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        wanted = (name for name in folders if not name.startswith(".") and name != "__pycache__")
        folders[:] = sorted(name for name in wanted if Path(parent, name) not in left_out)
        yield from (Path(parent, name) for name in sorted(files) if not name.startswith("."))


def _entry(folder: Path, file: Path) -> tuple[str, str]:
    content = ""
    with contextlib.suppress(OSError):
        if file.is_file():
            with file.open("rb") as stream:
                # `file_digest` would clear a large buffer for each of hundreds of small files.
                found = hashlib.sha256()
                while chunk := stream.read(_CHUNK):
                    found.update(chunk)
            content = found.hexdigest()
    return "/".join(file.parts[len(folder.parts) :]), content


# What an output folder's files were made from: a hidden journal, with a line of JSON for each file.
# A line counts only while its file still has the bytes that it names. So a lost, torn or stale line, or another run
# in the same folder, costs a rebuild and nothing else.

STATE_FILE = ".gostreport-state"

_MEGABYTES = 200


class _JournalLine(NamedTuple):
    name: str
    key: str
    size: int
    sha256: str
    summary_row: SummaryRow | None


class Journal:
    """The journal of one folder."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._path = folder, folder / STATE_FILE
        self._entries: dict[str, _JournalLine] = {}
        lines = _content(self._path).split(b"\n")
        for line in lines:
            if entry := _parse(line):
                self._entries[entry.name] = entry
        self._lines = len(lines)

    def knows(self, name: str) -> bool:
        """Whether a file of this name was ever written here."""
        return name in self._entries

    def is_current(self, name: str, key: str) -> bool:
        """Whether a file was made from this key and is as it was written, but for signatures added to its end."""
        if not (entry := self._entries.get(name)) or entry.key != key:
            return False
        data = _content(path := self._folder / name)
        if hashlib.sha256(data[: entry.size]).hexdigest() != entry.sha256:
            return False
        return len(data) == entry.size or (path.suffix == ".pdf" and is_signed(path))

    def is_as_written(self, name: str) -> bool:
        """Whether a file has the very bytes that were last written under its name."""
        entry = self._entries.get(name)
        return entry is not None and hashlib.sha256(_content(self._folder / name)).hexdigest() == entry.sha256

    def summary_row(self, name: str) -> SummaryRow | None:
        """Return the summary's row for the sheet in a current file."""
        return self._entries[name].summary_row

    def note(self, name: str, key: str, data: bytes, summary_row: SummaryRow | None = None) -> None:
        """Remember a file that has just been written."""
        self._entries[name] = entry = _JournalLine(name, key, len(data), hashlib.sha256(data).hexdigest(), summary_row)
        self._lines += 1
        with contextlib.suppress(OSError), self._path.open("ab") as journal:
            journal.write(_dump(entry))

    def tidy(self) -> None:
        """Drop the lines of files that are gone or were replaced, once there are many such lines."""
        entries = [entry for name, entry in self._entries.items() if file_id(self._folder / name)]
        if self._lines > 2 * len(entries) + 1:
            with contextlib.suppress(GostreportError):
                write_atomically(self._path, b"".join(map(_dump, entries)))


def _content(path: Path) -> bytes:
    try:
        return read_bytes(path, _MEGABYTES) if file_id(path) else b""
    except GostreportError:
        return b""


def _dump(entry: _JournalLine) -> bytes:
    # The line break goes first, so that a torn line does not spoil the next.
    return b"\n" + json.dumps(entry, separators=(",", ":")).encode()


def _parse(line: bytes) -> _JournalLine | None:
    try:
        name, key, size, sha256, summary_row = json.loads(line)
        if summary_row is not None:
            # A line of release 1.0.0 has no notices.
            verdict, findings, dimensions, notices = [*summary_row, ()][:4]
            if verdict not in ("pass", "warn", "fail"):
                return None
            summary_row = SummaryRow(
                verdict,
                tuple(map(FlaggedCheck._make, findings)),
                tuple(map(Dimension._make, dimensions)),
                tuple(Notice(str(ru), str(en)) for ru, en in notices),
            )
        return _JournalLine(str(name), str(key), int(size), str(sha256), summary_row)
    except (ValueError, TypeError, OverflowError, RecursionError):
        return None
