"""BagIt bags (RFC 8493): making one, and comparing one on disk with its digests."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from gostreport.base.escaping import one_line
from gostreport.records.archive.layout import PAYLOAD, sha256
from gostreport.records.archive.litter import is_litter

_DECLARATION = b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"


def make_bag(
    payload: Mapping[str, bytes], info: Sequence[tuple[str, str]], tags: Mapping[str, bytes]
) -> dict[str, bytes]:
    """Return every file of a bag by its path. A label of `info` with no value is left out."""
    data = {PAYLOAD + name: content for name, content in payload.items()}
    info = [*info, ("Payload-Oxum", f"{sum(map(len, data.values()))}.{len(data)}")]
    tags = {
        "bagit.txt": _DECLARATION,
        "bag-info.txt": "".join(f"{label}: {one_line(value)}\n" for label, value in info if value).encode(),
        "manifest-sha256.txt": _manifest(data),
        **tags,
    }
    return data | tags | {"tagmanifest-sha256.txt": _manifest(tags)}


def _manifest(files: Mapping[str, bytes]) -> bytes:
    return "".join(f"{sha256(files[name])}  {name}\n" for name in sorted(files)).encode()


def names_under(folder: Path) -> Iterator[str]:
    """Yield everything under a folder but its folders, as relative paths. Links and litter are not entered."""
    for parent, folders, files in os.walk(folder, onerror=_unless_missing):
        closed = [name for name in folders if is_litter(name) or Path(parent, name).is_symlink()]
        folders[:] = (name for name in folders if name not in closed)
        for name in (*files, *closed):
            yield Path(parent, name).relative_to(folder).as_posix()


def _unless_missing(error: OSError) -> None:
    if not isinstance(error, FileNotFoundError | NotADirectoryError):
        raise error


def faults_of(folder: Path, digests: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Yield "missing" or "changed", and the path, for each file that is not as its digest says."""
    for name, digest in digests.items():
        path = folder / name
        try:
            if path.is_symlink() or not path.is_file():
                yield "changed" if os.path.lexists(path) else "missing", name
                continue
            with path.open("rb") as file:
                if hashlib.file_digest(file, "sha256").hexdigest() != digest:
                    yield "changed", name
        except OSError:
            yield "unreadable", name
