"""Whether a PDF is signed: inside, or by a file that another program left beside it."""

from __future__ import annotations

import contextlib
import hashlib
import os
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import file_id, read_bytes
from gostreport.base.lock import locked
from gostreport.base.text import Text

#: The roles of a sheet's title block.
ROLE_KEYS = ("developer", "checker", "norm_controller", "approver")
#: Every role that can sign. Only a drawing has a cell for the third.
SIGNING_ROLES = ("developer", "checker", "tech_controller", "norm_controller", "approver")
#: A text field `title-<role>` shows that role's signature once more, on a title page.
TITLE_FIELD = "title-"
DETACHED_SUFFIXES = (".sig", ".sgn", ".p7s")
_MEGABYTES = 200
_CANNOT_LIST = Text(
    "{path}: не удаётся проверить, есть ли рядом с файлом подписи ({reason}); проверьте права на папку",
    "{path}: its folder cannot be searched for signatures ({reason}); check the folder's permissions",
)


def has_signature(pdf: bytes) -> bool:
    """Whether a PDF has a signature in it."""
    # A signature's byte range can never be in a compressed stream, as it counts the file's own bytes.
    return b"/ByteRange" in pdf


def detached_paths(pdf: Path) -> list[Path]:
    """Return the likes of `sheet.sig` and `sheet.pdf.checker.sig`, with or without either middle part."""
    try:
        # Bare names: a batch looks through a folder of thousands for each sheet.
        names = os.listdir(pdf.parent)  # noqa: PTH208
    except OSError as error:
        raise GostreportError(_CANNOT_LIST.fill(path=pdf.parent, reason=error.strerror)) from error
    signatures = sorted(name for name in names if name.lower().endswith(DETACHED_SUFFIXES) and name != pdf.name)
    found = [name for name in signatures if _belongs(name, pdf, _folded)]
    # PAIR.pdf is pair.pdf on Windows and macOS. Where they are two files, each has only the signatures spelled its way.
    if found and len({file_id(pdf.with_name(it)) for it in names if _folded(it) == _folded(pdf.name)}) > 1:
        found = [name for name in found if _belongs(name, pdf, str)]
    return [path for path in map(pdf.with_name, found) if path.is_file()]


def _belongs(signature: str, pdf: Path, spelled: Callable[[str], str]) -> bool:
    stem = signature.rpartition(".")[0]
    if spelled(stem) in (spelled(pdf.name), spelled(pdf.stem)):
        return True
    sheet, _, role = stem.rpartition(".")
    if role.lower() in SIGNING_ROLES and spelled(sheet) == spelled(pdf.stem):
        return not any(pdf.with_name(name).is_file() for name in (stem, stem + pdf.suffix))
    # `sheet.pdf.zip.sig` is the signature of `sheet.pdf.zip`, if there is one.
    return spelled(signature).startswith(spelled(pdf.name)) and not pdf.with_name(stem).is_file()


def _folded(name: str) -> str:
    """Return what is the same for the spellings that some file systems take as one name."""
    return unicodedata.normalize("NFC", name).casefold()


@contextlib.contextmanager
def signing_lock(pdf: Path) -> Iterator[None]:
    """Wait until nobody else is signing or replacing this file. Its folder is made if need be."""
    pdf.parent.mkdir(parents=True, exist_ok=True)
    # A digest has a fixed length, however long the name.
    digest = hashlib.sha256(os.fsencode(_folded(pdf.name))).hexdigest()
    with locked(pdf.with_name(f".gostreport-{digest[:16]}.lock")):
        yield


def is_signed(path: Path) -> bool:
    """Whether a file exists, and has a signature in it or beside it."""
    return bool(file_id(path)) and (bool(detached_paths(path)) or has_signature(read_bytes(path, _MEGABYTES)))
