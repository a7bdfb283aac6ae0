"""Reading and writing files, with errors that a user can act on."""

from __future__ import annotations

import contextlib
import errno
import glob
import os
import re
import shutil
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.system import has_interpreter, on_windows
from gostreport.base.text import Text

PathLike = str | os.PathLike[str]
#: One file, or several.
Paths = PathLike | Iterable[PathLike]

#: What tells one file from another, whatever its name: the device and the inode, or else the real path.
FileId = tuple[int, int | str]

#: In seconds. On Windows a virus scanner or the search index holds each new file for a moment.
_PAUSES = (0.02, 0.05, 0.1, 0.3)
#: A program that tries for ten seconds to remove the folder that it is given.
_REMOVER = """
import os, shutil, sys, time
for _ in range(100):
    time.sleep(0.1)
    shutil.rmtree(sys.argv[1], ignore_errors=True)
    if not os.path.exists(sys.argv[1]):
        break
"""
_SEVERAL = Text(
    "{path}: под эту маску подходит файлов: {count}, а здесь нужен один; укажите его или, где можно, папку",
    "{path}: {count} files match this, and one is wanted here; name that one or, where it will do, their folder",
)
_TOO_LARGE = Text(
    "{path}: файл больше {megabytes} МБ; проверьте, тот ли это файл",
    "{path}: over {megabytes} MB; is it the right file?",
)


def each(paths: Paths) -> list[Path]:
    """Return one path or several as a list, with `*`, `?` and `**` expanded, which no shell does on Windows.

    A pattern that matches nothing stays, so that reading it gives the error.
    """
    given = [Path(paths)] if isinstance(paths, str | os.PathLike) else map(Path, paths)
    return [found for path in given for found in _matches(path) or [path]]


def only(path: PathLike) -> PathLike:
    """Return a path as it is given, or the one file that its wildcards match."""
    if len(found := _matches(Path(path))) > 1:
        raise GostreportError(_SEVERAL.fill(path=path, count=len(found)))
    return found[0] if found else path


def _matches(path: Path) -> list[Path]:
    if not is_pattern(path):
        return []
    try:
        # Brackets are common in names, and no wildcard on Windows.
        names = glob.glob(str(path).replace("[", "[[]"), recursive=True)  # noqa: PTH207 - the pattern may be absolute
    except (OSError, ValueError):
        return []
    # Excel and Word keep a hidden ~$ file beside each open one.
    return sorted(file for file in map(Path, names) if not file.name.startswith("~$"))


def file_id(path: Path) -> FileId | None:
    """Return a file's identity, or None if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    # Some network and cloud drives give every file the inode 0.
    return status.st_dev, status.st_ino or os.path.normcase(os.path.realpath(path))


def read_bytes(path: Path, megabytes: int) -> bytes:
    """Return a file's content, unless it is larger than this."""
    try:
        with path.open("rb") as file:
            data = file.read(megabytes * 2**20 + 1)
    except (OSError, ValueError) as error:
        raise cannot_read(path, error) from error
    if len(data) > megabytes * 2**20:
        raise GostreportError(_TOO_LARGE.fill(path=path, megabytes=megabytes))
    return data


@contextlib.contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal into an error that names this path."""
    try:
        yield
    except OSError as error:
        raise cannot_write(path, error) from error


def write_new(path: Path, data: bytes, mode: int = 0o666) -> None:
    """Write a file that must not exist yet, through to the disk. A failure leaves none."""
    file = open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode))  # noqa: SIM115
    try:
        with file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        with contextlib.suppress(OSError):
            path.unlink()
        raise


def write_atomically(path: Path, data: bytes) -> None:
    """Write a file whole or not at all, making its folder if need be. A file that it replaces keeps its permissions."""
    draft = path.parent / f".gostreport-{os.urandom(8).hex()}.tmp"
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            mode = path.stat().st_mode & 0o777 if file_id(path) else None
            write_new(draft, data, 0o666 if mode is None else mode)
            if mode is not None:
                # Some file systems have no permissions to keep.
                with contextlib.suppress(OSError):
                    draft.chmod(mode)
            move(draft, path)
    except BaseException:
        # Windows deletes no read-only file.
        with contextlib.suppress(OSError):
            draft.chmod(0o600)
        with contextlib.suppress(OSError):
            draft.unlink()
        raise


def move(source: Path, target: Path) -> None:
    """Rename a file or a folder in one step, replacing a file that is there."""
    for pause in _PAUSES:
        try:
            source.replace(target)
            return
        except OSError as error:
            if not is_held(error):
                raise
        time.sleep(pause)
    source.replace(target)


def remove_on_leaving(folder: Path) -> None:
    """Remove a temporary folder as the process ends.

    Windows keeps a file while a library has it open, and so its folder too. Another process then outwaits this one.
    """
    shutil.rmtree(folder, ignore_errors=True)
    if not (on_windows() and folder.exists() and has_interpreter()):
        return
    import subprocess

    with contextlib.suppress(OSError):
        # It must hold neither the user's folder nor the pipes of whoever waits for this process.
        subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _REMOVER, folder.absolute()],
            cwd=folder.parent,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )


def sync_folder(folder: Path) -> None:
    """Push a folder's list of names to the disk, where the system can."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


# The system's refusal to read or write a file → its likeliest cause, and the mend.

#: Windows's codes for a file that another program holds: access denied, shared, locked, mapped into memory.
_HELD = (5, 32, 33, 1224)
#: Unless long paths are turned on, Windows makes no folder whose path is this long, and no file 12 characters longer.
_LONG_PATH = 248
_FORBIDDEN = re.compile(r'[<>:"|?*]')
#: The system gives its reasons in English, whatever the language of the messages.
_REASONS = {
    errno.ENOENT: "нет такого файла или папки",
    errno.EACCES: "нет доступа",
    errno.EPERM: "действие запрещено",
    errno.EISDIR: "это папка",
    errno.ENOTDIR: "часть пути — не папка",
    errno.EEXIST: "файл с таким именем уже есть",
    errno.ENOSPC: "на диске нет места",
    errno.EROFS: "диск доступен только для чтения",
    errno.ENAMETOOLONG: "имя слишком длинное",
    errno.EBADF: "поток закрыт",
}

_CANNOT_READ = Text("{path}: не удаётся прочитать ({reason}); {how}", "{path}: cannot be read ({reason}); {how}")
_CANNOT_WRITE = Text("{path}: не удаётся записать ({reason}); {how}", "{path}: cannot be written ({reason}); {how}")
_CHECK_PATH = Text("проверьте путь и права", "check the path and its permissions")
_CHECK_FOLDER = Text("проверьте папку, права и свободное место", "check the folder, its permissions and the free space")
_CLOSE_TO_READ = Text(
    "если файл открыт в другой программе, например в Excel, закройте его; иначе проверьте права",
    "if the file is open in another program, such as Excel, close it; otherwise check its permissions",
)
_CLOSE_TO_WRITE = Text(
    "{path}: файл открыт в другой программе или защищён от записи и остался прежним; закройте его {where} и повторите",
    "{path}: the file is open in another program, or is read-only, and was left as it was; "
    "close it {where} and try again",
)
_PROGRAMS = {
    ".pdf": Text("в программе просмотра", "in your PDF viewer"),
    ".xlsx": Text("в Excel", "in Excel"),
    ".docx": Text("в Word", "in Word"),
    ".dxf": Text("в САПР", "in your CAD program"),
}
_THERE = Text("там", "there")
_SHORTEN = Text(
    "знаков в полном пути: {count}, а Windows обычно допускает не больше 259; возьмите папку ближе к корню диска",
    "the full path has {count} characters, and Windows usually allows 259 at most; use a folder nearer the disk's root",
)
_QUOTE = Text(
    "в путь попала кавычка; уберите \\ перед закрывающей кавычкой",
    "a quote got into the path; remove the \\ before the closing quote",
)
_RENAME = Text('в Windows имя не может содержать знаки < > : " | ? *', 'on Windows a name cannot hold < > : " | ? *')
_NO_MATCH = Text(
    "{path}: нет файлов, подходящих под эту маску; проверьте путь", "{path}: no file matches this; check the path"
)


def is_pattern(path: Path) -> bool:
    """Whether a path has wildcards, and is not itself a file's name."""
    return bool(re.search(r"[*?]", "".join(path.parts[bool(path.anchor) :]))) and not os.path.lexists(path)


def is_held(error: OSError) -> bool:
    """Whether Windows refused in the way that it does when another program has the file open."""
    return getattr(error, "winerror", None) in _HELD


def reason_of(error: Exception) -> Text:
    """Return the system's reason in both languages."""
    words = str(getattr(error, "strerror", None) or error)
    return Text("{ru}", "{en}", ru=_REASONS.get(getattr(error, "errno", 0), words), en=words)


def cannot_read(path: Path, error: Exception) -> GostreportError:
    """Say why a file was not read."""
    if is_pattern(path):
        return GostreportError(_NO_MATCH.fill(path=path))
    # Python's `open` passes on no code of Windows's own, so a held file looks like a forbidden one.
    held = on_windows() and isinstance(error, PermissionError) and not os.path.isdir(path)  # noqa: PTH112
    how = _CLOSE_TO_READ if held else _bad_on_windows(path, error) or _CHECK_PATH
    return GostreportError(_CANNOT_READ.fill(path=path, reason=reason_of(error), how=how))


def cannot_write(path: Path, error: OSError) -> GostreportError:
    """Say why a file or a folder was not written."""
    if is_held(error) and os.path.isfile(path):  # noqa: PTH113 - this one never raises
        return GostreportError(_CLOSE_TO_WRITE.fill(path=path, where=_PROGRAMS.get(path.suffix.lower(), _THERE)))
    how = _bad_on_windows(path, error) or _CHECK_FOLDER
    return GostreportError(_CANNOT_WRITE.fill(path=path, reason=reason_of(error), how=how))


def _bad_on_windows(path: Path, error: Exception) -> Text | None:
    """Windows calls a path that it cannot take "not found" or "invalid"."""
    if not on_windows() or getattr(error, "errno", None) not in (errno.ENOENT, errno.EINVAL, errno.ENAMETOOLONG):
        return None
    if forbidden := _FORBIDDEN.findall("".join(path.parts[bool(path.anchor) :])):
        return _QUOTE if '"' in forbidden else _RENAME
    # The file at fault may be a draft beside this one, or a part of an archive under it.
    names = (path, getattr(error, "filename", None), getattr(error, "filename2", None))
    count = max(len(str(Path(name).absolute())) for name in names if isinstance(name, str | Path))
    return _SHORTEN.fill(count=count) if count >= _LONG_PATH else None
