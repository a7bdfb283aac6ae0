"""Signing a sheet. The heavy libraries load only when it is asked for."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, read_bytes, sync_folder, write_atomically, writing
from gostreport.base.output import refuse_archived
from gostreport.base.signed import SIGNING_ROLES, detached_paths, is_signed, signing_lock
from gostreport.base.text import Text, joined
from gostreport.records.signing.readiness import require_ready
from gostreport.records.stored import MEGABYTES, parse_sheet
from gostreport.records.verification.findings import Verification
from gostreport.records.verification.job import verify_bytes
from gostreport.records.verification.roles import roles_of
from gostreport.writers.formats import require_known

_TAKEN = Text(
    "{path}: подпись в роли {role} уже стоит ({signer}); задайте через --role другую роль",
    "{path}: the {role} has already signed ({signer}); give another --role",
)
_ONLY_DRAWINGS = Text(
    "{path}: графа для роли {role} есть только у чертежа, а это расчётный лист",
    "{path}: only a drawing has a cell for the {role}, and this is a calculation sheet",
)
_DETACHED = Text(
    "{path}: рядом есть откреплённая подпись {name}, и новая подпись внутри файла её нарушила бы; запишите результат "
    "в другой файл через -o",
    "{path}: the detached signature {name} lies beside it, and a new signature inside the file would break it; "
    "write to another file with -o",
)
_NOT_A_SHEET = Text(
    "{path}: существующий файл с этим именем — не PDF; задайте через -o имя нового файла",
    "{path}: what is there is not a PDF; give -o the name of a new file",
)
_SIGNED_THERE = Text(
    "{path}: этот PDF подписан, и перезаписывать его нельзя; подпишите его самого или задайте через -o другое имя",
    "{path}: this PDF is signed, and is never overwritten; sign that file itself, or give -o another name",
)
_RACED = Text(
    "{path}: пока шло подписание, файл изменила другая программа; просмотрите его и подпишите снова",
    "{path}: another program changed the file during the signing; look it over and sign again",
)
_BAD_RESULT = Text(
    "{path}: полученная подпись не проходит проверку ({reason}), и файл не изменён; "
    "проверьте ключ и службу меток времени",
    "{path}: the new signature does not verify ({reason}), so nothing was written; check the key and the time stamp "
    "service",
)


class Signing(NamedTuple):
    """An unlocked key, and how it is to sign."""

    signer: Any
    role: str
    timestamp_url: str | None
    allow_failed: bool
    allow_non_pdfa: bool


def sign(
    pdf: PathLike,
    key: PathLike,
    role: str,
    *,
    certificate: PathLike | None = None,
    password: str | Callable[[], str | None] | None = None,
    out: PathLike | None = None,
    timestamp_url: str | None = None,
    allow_failed: bool = False,
    allow_non_pdfa: bool = False,
    notify: Callable[[Text], None] = lambda note: None,
) -> Path:
    """Sign a sheet or a drawing in a role, in place or into `out`, and return that file. An error changes no file.

    `key` is a PKCS#12 file, or a PEM key with its `certificate`. A `password` that is a function is called only
    if the key needs one. Before anything is signed, `notify` is given each thing that the signer should know, such as a
    placeholder for a designation; a note has `say(lang)`.
    """
    require_known(role, SIGNING_ROLES)
    source, target = Path(pdf), Path(pdf if out is None else out)
    # A wrong path should not cost a typed password, and the prompt should not hold the lock.
    read_bytes(source, MEGABYTES)
    refuse_archived(target)
    signer = unlock(key, certificate, password if callable(password) else lambda: password)
    return sign_with(Signing(signer, role, timestamp_url, allow_failed, allow_non_pdfa), source, target, notify)


def unlock(key: PathLike, certificate: PathLike | None, ask: Callable[[], str | None]) -> Any:
    """Return pyHanko's signer for a key, which serves for any number of files."""
    from gostreport.records.signing.keys import load_signer

    return load_signer(Path(key), None if certificate is None else Path(certificate), ask)


def sign_with(signing: Signing, source: Path, target: Path, notify: Callable[[Text], None]) -> Path:
    """Sign one file with a key that is unlocked."""
    from gostreport.records.signing.notes import WARNING, notes_for_signer
    from gostreport.records.signing.pades import add_signature

    signer, role, timestamp_url, allow_failed, allow_non_pdfa = signing
    refuse_archived(target)
    real = Path(os.path.realpath(target))
    with writing(target), signing_lock(real):
        before = read_bytes(source, MEGABYTES)
        _require_replaceable(source, target, before)
        state = verify_bytes(before, source, {}, ())
        _require_signable(state, source, role, allow_failed)
        if role not in roles_of(sheet := parse_sheet(before, source)):
            raise GostreportError(_ONLY_DRAWINGS.fill(path=source, role=role))
        for note in notes_for_signer(state, sheet, signer.signing_cert, role):
            notify(WARNING.fill(path=source, note=note))
        after = add_signature(before, source, signer, role, timestamp_url=timestamp_url, allow_non_pdfa=allow_non_pdfa)
        _require_sound(after, source)
        _require_replaceable(source, target, before)
        _replace(real, after)
    return target


def _replace(path: Path, data: bytes) -> None:
    write_atomically(path, data)
    sync_folder(path.parent)


def _require_replaceable(source: Path, target: Path, content: bytes) -> None:
    """Refuse to write where a signature, or anything but a PDF, would be lost."""
    if not target.exists():
        return
    if not target.samefile(source):
        if not (target.is_file() and read_bytes(target, MEGABYTES)[:5] in (b"%PDF-", b"")):
            raise GostreportError(_NOT_A_SHEET.fill(path=target))
        if is_signed(target):
            raise GostreportError(_SIGNED_THERE.fill(path=target))
    elif detached := detached_paths(target) + detached_paths(target.resolve()):
        raise GostreportError(_DETACHED.fill(path=target, name=detached[0].name))
    elif read_bytes(target, MEGABYTES) != content:
        raise GostreportError(_RACED.fill(path=target))


def _require_signable(state: Verification, path: Path, role: str, allow_failed: bool) -> None:
    require_ready(state, path, allow_failed)
    for signature in state.signatures:
        if signature.role == role:
            raise GostreportError(_TAKEN.fill(path=path, role=role, signer=signature.signer or "?"))


def _require_sound(pdf: bytes, path: Path) -> None:
    """A bad time stamp would spoil the sheet for good, so the result is verified before it is written."""
    from gostreport.records.verification.embedded import check_embedded
    from gostreport.records.verification.trust import Grounds

    signatures, changes = check_embedded(pdf, Grounds())
    notes = changes.shown + changes.doubts
    notes += [note for it in signatures if it.integrity.status == "broken" for note in it.integrity.notes]
    if notes:
        raise GostreportError(_BAD_RESULT.fill(path=path, reason=joined(notes)))
