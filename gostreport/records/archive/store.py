"""Putting a bag into an archive, so that a kill or a full disk at any step leaves it whole.

Everything is first written to the work folder. Three renames follow: the bag, which is the moment of addition,
then the head, then the entry. Whoever next takes the lock makes those that are left. No step reads another
document's entry, so the cost does not grow with the archive.

An archive of an earlier format is migrated just before those renames, in the same way: a head with the new format is
the moment of migration, and the new files follow it. No entry and no bag is touched, so every seal stays what it was.
"""

from __future__ import annotations

import contextlib
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import move, sync_folder, write_new, writing
from gostreport.base.lock import locked
from gostreport.base.text import joined
from gostreport.records.archive import layout
from gostreport.records.archive.entry import Filing, Head, dump_entry, dump_head
from gostreport.records.archive.layout import README_TEXTS
from gostreport.records.archive.litter import CONVERTED, GIT_RULE, is_converted, is_litter
from gostreport.records.archive.look_alikes import marker_of
from gostreport.records.archive.register import DAMAGED, NOT_AN_ARCHIVE, read_head, read_pending, read_register

_BAG, _MIGRATED_HEAD = "bag", "migrated.json"


@contextlib.contextmanager
def appending(root: Path) -> Iterator[Head]:
    """Hold an archive for adding, making it if need be, and yield its head."""
    with writing(root):
        root.mkdir(parents=True, exist_ok=True)
        with locked(root / layout.LOCK):
            if not (root / layout.HEAD).exists():
                _create(root)
            _sound_head(root)
            # Were a spoilt clone to gain a `.gitattributes`, its next commit would spoil the repository too.
            if is_converted(root):
                raise GostreportError(joined((root, CONVERTED), ": "))
            _settle(root)
            yield _sound_head(root)


def append(root: Path, head: Head, entry: Filing, files: Mapping[str, bytes]) -> Head:
    """Add a bag and its entry after this head, and return the new head. The caller is `appending`."""
    work, bag, stored = root / layout.WORK, root / entry.bag, dump_entry(entry)
    new_head = Head(entry.number, layout.sha256(stored))
    try:
        (work / _BAG / layout.PAYLOAD).mkdir(parents=True)
        for name, content in files.items():
            write_new(work / _BAG / name, content)
        write_new(work / layout.HEAD, dump_head(new_head))
        write_new(work / layout.PENDING, stored)
        if head.format < layout.FORMAT:
            _migrate(root, head)
        _mark(root, entry.designation)
        bag.parent.mkdir(parents=True, exist_ok=True)
        (root / layout.REGISTER).mkdir(exist_ok=True)
        for folder in (work / _BAG / layout.PAYLOAD, work / _BAG, work, root / layout.SHEETS, root):
            sync_folder(folder)
        _move(work / _BAG, bag)
    except BaseException:
        with contextlib.suppress(OSError):
            _settle(root)
            bag.parent.rmdir()
        raise
    _settle(root)
    return new_head


def _sound_head(root: Path) -> Head:
    if (head := read_head(root)) is None:
        raise GostreportError(DAMAGED.fill(path=root / layout.HEAD))
    return head


def _settle(root: Path) -> None:
    """Finish a migration whose head is in place and an addition whose bag is, and throw away any other."""
    work = root / layout.WORK
    if not work.exists():
        return
    _finish_migration(root)
    if pending := read_pending(root):
        if (work / layout.HEAD).exists():
            _move(work / layout.HEAD, root / layout.HEAD)
        (root / layout.REGISTER).mkdir(exist_ok=True)
        _move(work / layout.PENDING, root / pending.path)
    shutil.rmtree(work)


def _migrate(root: Path, head: Head) -> None:
    work = root / layout.WORK
    if head.format == 1:
        write_new(work / layout.GIT_ATTRIBUTES, GIT_RULE)
    for format in range(head.format + 1, layout.FORMAT + 1):
        write_new(work / layout.LATER_READMES[format], README_TEXTS[format])
    write_new(work / _MIGRATED_HEAD, dump_head(replace(head, format=layout.FORMAT)))
    for folder in (work, root):
        sync_folder(folder)
    _move(work / _MIGRATED_HEAD, root / layout.HEAD)
    _finish_migration(root)


def _finish_migration(root: Path) -> None:
    work = root / layout.WORK
    waiting = {format: name for format, name in layout.LATER_READMES.items() if (work / name).exists()}
    if waiting and _sound_head(root).format >= max(waiting):
        for name in (layout.GIT_ATTRIBUTES, *waiting.values()):
            # The user may have a `.gitattributes` already.
            if (work / name).exists() and not (root / name).exists():
                _move(work / name, root / name)


def _mark(root: Path, designation: str) -> None:
    """Note a designation's look. The first time, in a new or a migrated archive, note those of all the others too."""
    work = root / layout.WORK
    if not (root / layout.LOOK_ALIKES).is_dir():
        (work / layout.LOOK_ALIKES).mkdir()
        for marker in {marker_of(it.entry.designation) for it in read_register(root).entries}:
            (work / marker).touch()
        sync_folder(work / layout.LOOK_ALIKES)
        _move(work / layout.LOOK_ALIKES, root / layout.LOOK_ALIKES)
    if not (path := root / marker_of(designation)).exists():
        path.touch()
        sync_folder(path.parent)


def _create(root: Path) -> None:
    """Start an archive in a folder that is empty, but for litter and what a start that was cut short left there."""
    readme, work = README_TEXTS[layout.FORMAT], root / layout.WORK
    if (root / layout.REGISTER).is_dir():
        raise GostreportError(DAMAGED.fill(path=root / layout.HEAD))
    strangers = (
        *(it.name for it in root.iterdir() if it.name not in (layout.LOCK, layout.README, layout.WORK)),
        *(it.name for it in work.glob("*") if it.name not in (layout.README, layout.HEAD)),
    )
    if not all(map(is_litter, strangers)) or (
        (root / layout.README).exists() and (root / layout.README).read_bytes() not in README_TEXTS.values()
    ):
        raise GostreportError(NOT_AN_ARCHIVE.fill(path=root))
    files = {} if (root / layout.GIT_ATTRIBUTES).exists() else {layout.GIT_ATTRIBUTES: GIT_RULE}
    files |= {layout.README: readme, layout.HEAD: dump_head(Head(0, layout.sha256(readme)))}
    work.mkdir(exist_ok=True)
    for name, content in files.items():
        (work / name).unlink(missing_ok=True)
        write_new(work / name, content)
        _move(work / name, root / name)
    sync_folder(root.absolute().parent)


def _move(source: Path, target: Path) -> None:
    move(source, target)
    sync_folder(target.parent)
