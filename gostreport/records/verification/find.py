"""Files and folders → the PDFs in them."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, Paths, each, read_bytes
from gostreport.base.signed import DETACHED_SUFFIXES, detached_paths, is_signed
from gostreport.base.text import Text
from gostreport.cases.files import files_in, place_of
from gostreport.records.stored import MEGABYTES, kind_of_file, passing_note

_EMPTY_FOLDER = Text("{path}: в этой папке нет PDF; проверьте путь", "{path}: this folder holds no PDF; check the path")
_NO_SHEETS = Text(
    "{path}: здесь нет расчётных листов; проверьте путь", "{path}: there is no calculation sheet here; check the path"
)


def find_sheets(paths: Paths, notify: Callable[[Text], None], also: Collection[str] = ()) -> list[Path]:
    """Return what `find_pdfs` does, less a folder's PDFs that are no sheet, drawing or kind of `also`, with a note."""
    given, sheets = each(paths), []
    named = set(map(place_of, given))
    for pdf in find_pdfs(given):
        # A signed one could be a sheet that was altered to look like such a document.
        kind = None if place_of(pdf) in named else kind_of_file(pdf)
        if kind and kind not in ("drawing", *also) and not is_signed(pdf):
            notify(passing_note(pdf, kind))
        else:
            sheets.append(pdf)
    if given and not sheets:
        raise GostreportError(_NO_SHEETS.fill(path=given[0]))
    return sheets


def find_pdfs(paths: Paths) -> list[Path]:
    """Return the files that are named and the PDFs in the folders, at any depth: each once, in a stable order.

    A folder with no PDF raises `GostreportError`. What cannot be read is returned, so that reading it gives the error.
    """
    files: dict[str, Path] = {}
    for path in each(paths):
        inside = files_in(path, _is_pdf) if os.path.isdir(path) else [path]  # noqa: PTH112 - is_dir raises for a long name
        if not inside:
            raise GostreportError(_EMPTY_FOLDER.fill(path=path))
        for file in inside:
            files.setdefault(place_of(file), file)
    # `pair.pdf*` names the sheet's signatures too, which are read with it.
    if any(it.suffix.lower() in DETACHED_SUFFIXES for it in files.values()):
        pdfs = [it for it in files.values() if _is_pdf(it) and os.path.isfile(it)]  # noqa: PTH113
        for signature in (it for pdf in pdfs for it in detached_paths(pdf)):
            files.pop(place_of(signature), None)
    return list(files.values())


def _is_pdf(path: Path) -> bool:
    if path.suffix.lower() != ".pdf" or path.name.startswith((".", "~$")):
        return False
    # A broken link is kept, for its error; a pipe would never end.
    return os.path.isfile(path) or not os.path.exists(path)  # noqa: PTH110, PTH113 - these never raise


# Reading the signatures that other programs leave beside a file.


def read_detached(pdf: Path, more: Iterable[PathLike] = ()) -> dict[str, bytes]:
    """Return the signatures beside a PDF, by name, and these others, by path."""
    beside = detached_paths(pdf)
    taken = {path.resolve() for path in beside}
    named = {path.name: path for path in beside}
    named |= {str(path.absolute()): path for path in map(Path, more) if path.resolve() not in taken}
    return {name: read_bytes(path, MEGABYTES) for name, path in named.items()}
