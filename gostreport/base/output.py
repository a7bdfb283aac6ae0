"""Writing a result, without ever losing a signed sheet, a case or the edits in a Word file."""

from __future__ import annotations

import contextlib
import os
import re
import signal
import threading
from collections.abc import Container, Iterator
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import FileId, file_id, read_bytes, write_atomically, writing
from gostreport.base.signed import is_signed, signing_lock
from gostreport.base.text import Text

_MEGABYTES = 200
_CASE_KEY = re.compile(rb'"(standard|gear|z1)"', re.IGNORECASE)
_SIGNED = Text(
    "{path}: этот PDF подписан, и перезаписывать его нельзя; переместите его или задайте другое место через -o",
    "{path}: this PDF is signed, and is never overwritten; move it away, or name another place with -o",
)
_INPUT = Text(
    "{path}: это файл с заданиями, и перезаписывать его нельзя; задайте другую папку через -o",
    "{path}: this file holds cases, and is never overwritten; name another folder with -o",
)
_EDITED = Text(
    "{path}: этот файл Word изменён вручную или создан не командой build, и правки были бы потеряны; переименуйте его "
    "или задайте --force, чтобы перезаписать",
    "{path}: this Word file was edited after it was built, or was not built here, and its edits would be lost; "
    "rename it, or give --force to overwrite it",
)


def refuse_edited(path: Path, data: bytes) -> None:
    """Raise if a Word file is there that holds anything but this data."""
    if path.is_file() and read_bytes(path, _MEGABYTES) != data:
        raise GostreportError(_EDITED.fill(path=path))


def refuse_signed(path: Path) -> None:
    """Raise if writing here would destroy a signed sheet."""
    if path.suffix.lower() == ".pdf" and is_signed(path):
        raise GostreportError(_SIGNED.fill(path=path))


def refuse_input(path: Path, inputs: Container[FileId]) -> None:
    """Raise if writing here would destroy one of these inputs, or any case in JSON, a faulty one included."""
    if not (id := file_id(path)):
        return
    # Without its zero bytes, UTF-16 shows its keys as the other encodings do.
    data = read_bytes(path, _MEGABYTES).replace(b"\0", b"") if path.suffix.lower() == ".json" else b""
    if id in inputs or (_CASE_KEY.search(data) and b'"format"' not in data):
        raise GostreportError(_INPUT.fill(path=path))


def write_output(path: Path, data: bytes) -> None:
    """Write a file atomically, unless a signed PDF or an archive is there."""
    refuse_archived(path)
    # Without the lock, a signature that lands between the look and the write would be lost.
    with writing(path), signing_lock(path) if path.suffix.lower() == ".pdf" else contextlib.nullcontext():
        refuse_signed(path)
        write_atomically(path, data)


@contextlib.contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and a request to terminate back until the block ends."""
    held: list[int] = []
    # Only the main thread gets signals, and a handler that Python did not install cannot be put back.
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: handler for number in numbers if (handler := signal.getsignal(number)) is not None}
    try:
        for number in handlers:
            signal.signal(number, lambda caught, _: held.append(caught))
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for caught in held:
            signal.raise_signal(caught)


# Whether a path lies in an archive, where only the archive's own commands may write.

#: The file that marks an archive's folder, and the folder of its sheets. Both names are of the stored format.
HEAD, SHEETS = "gostreport-archive.json", "sheets"

_ARCHIVED = Text(
    "{path}: это место в архиве {root}, а хранящееся в нём не изменяют; задайте другое через -o. Чтобы добавить "
    "подпись, возьмите копию командой gostreport archive get, подпишите её и верните командой gostreport archive add",
    "{path}: this is inside the archive {root}, whose files never change; name another place with -o. To add a "
    "signature, take a copy with gostreport archive get, sign it, and give it to gostreport archive add",
)


def is_archive(folder: Path) -> bool:
    """Whether a folder is the top of an archive."""
    return os.path.isfile(folder / HEAD)  # noqa: PTH113 (a Path raises where it may not look)


def archive_around(path: Path) -> Path | None:
    """Return the archive that a path is, or lies in."""
    return path if is_archive(path) else next(filter(is_archive, Path(os.path.realpath(path)).parents), None)


def refuse_archived(path: Path) -> None:
    """Raise if writing here would change, or add to, the sheets of an archive."""
    root = archive_around(path)
    if root and Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root / SHEETS)):
        raise GostreportError(_ARCHIVED.fill(path=path, root=root))
