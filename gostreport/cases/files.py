"""Files, folders and workbooks → their cases."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from gostreport.base.errors import GostreportError, attempt
from gostreport.base.files import PathLike, file_id, read_bytes
from gostreport.base.text import Text, Twofold
from gostreport.cases import limits
from gostreport.cases.case import WITHOUT_SHEET, Case
from gostreport.cases.defaults import Defaults, no_defaults
from gostreport.cases.doubts import reviewed
from gostreport.cases.fields import SUGGEST
from gostreport.cases.office import is_office_file, office_for
from gostreport.cases.parse import KeyValues, default_standard, parse_case
from gostreport.cases.readers.encoding import decode
from gostreport.cases.unreadable import Unreadable, refusal

# Which files hold cases, and in what form.

FORMS = {
    ".toml": "toml",
    ".json": "json",
    **dict.fromkeys((".yaml", ".yml"), "yaml"),
    **dict.fromkeys((".csv", ".tsv"), "csv"),
    **dict.fromkeys((".xlsx", ".xlsm"), "xlsx"),
}
#: The subject of the summary that `build` writes. Spreadsheet programs keep it when they save.
SUMMARY_MARK = "gostreport: table of verdicts"

_RECORD = re.compile(rb'\s*\{\s*"format"\s*:\s*[0-9]+\s*,\s*"standard"')


def case_files(folder: Path, also: tuple[str, ...] = ()) -> list[Path]:
    """Return the case files of a folder and of the folders in it, in a stable order; and the files that end so."""
    return files_in(folder, lambda file: _is_wanted(file, also))


def files_in(folder: Path, wanted: Callable[[Path], bool]) -> list[Path]:
    """Return the wanted files of a folder and of the folders in it that are not hidden, in a stable order."""
    found: list[Path] = []
    errors: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=errors.append):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += (file for name in names if wanted(file := Path(parent, name)))
    # A folder that cannot be listed is returned, so that reading it gives an error and no file is missed in silence.
    return sorted([*found, *(Path(error.filename) for error in errors)])


def place_of(file: Path) -> str:
    """Return what is the same for two paths to one entry of a folder. A link is an entry of its own."""
    try:
        return os.path.normcase(Path(os.path.realpath(file.parent), file.name))
    except ValueError:
        return str(file)


def typed_name(path: Path) -> Path:
    """Return the name that was meant: Notepad saves case.toml as case.toml.txt."""
    inner = Path(path.stem)
    return inner if path.suffix.lower() == ".txt" and inner.suffix.lower() in FORMS else path


def is_output(path: Path, data: bytes | None = None) -> bool:
    """Whether `build` wrote this record or summary. The content tells, so a user's own summary.xlsx is read."""
    try:
        if path.suffix.lower() == ".json":
            with path.open("rb") if data is None else io.BytesIO(data) as file:
                return bool(_RECORD.match(file.read(200)))
        if path.suffix.lower() == ".xlsx" and path.name.lower().startswith("summary"):
            import zipfile

            source = path if data is None else io.BytesIO(data)
            with zipfile.ZipFile(source) as book, book.open("docProps/core.xml") as properties:
                return SUMMARY_MARK.encode() in properties.read(2**16)
    except Exception:  # whatever is wrong with the file, its reader says so
        return False
    return False


def _is_wanted(path: Path, also: tuple[str, ...]) -> bool:
    other = path.name.lower().endswith(also)
    if not (other or typed_name(path).suffix.lower() in FORMS) or path.name.startswith((".", "~$")):
        return False
    if is_office_file(path):
        return False
    try:
        # A broken link is kept, for its error; a pipe would never end.
        return not path.exists() or (path.is_file() and (other or not is_output(path)))
    except OSError:
        return True


# A file → its cases.

#: What shows that a text file holds one case rather than a table: Notepad saves anything as .txt.
_SIGNS = {
    "json": re.compile(r'\A\s*+\{\s*+"'),
    "toml": re.compile(r"(?mi)^[ \t]*+(\[gear\][ \t]*+(#.*)?$|gear *+= *+\{|(gear\.)?z1 *+= *+[0-9]+ *+(#.*)?$)"),
    "yaml": re.compile(r"(?mi)^gear: *+([#{].*)?$"),
}
_EMPTY = Twofold(
    Text(
        "файл пуст; заготовку даёт команда gostreport new STANDARD",
        "the file is empty; gostreport new STANDARD gives a case to start from",
    ),
    Text("файл пуст", "the file is empty"),
)
_LARGE = Text(
    "файл больше {most} КБ, что слишком много для одного задания; проверьте, тот ли это файл",
    "over {most} KB, which is far more than one case; is it the right file?",
    most=limits.DOCUMENT_KILOBYTES,
)
_NOT_A_CASE = Text(
    "здесь должно быть одно задание с ключами standard и gear; серию запишите в CSV или XLSX",
    "this must be one case, with the keys standard and gear; put a series in CSV or XLSX",
)
_IS_OUTPUT = Text(
    "это результаты расчёта, а не задание; укажите файл, по которому они получены",
    "these are results, not a case; name the file that they were calculated from",
)
_IS_PDF = Text(
    "это PDF, а не задание; укажите файл задания или сохраните вложение case.toml",
    "this is a PDF, not a case; name the case's file, or save the attached case.toml",
)
_IS_OFFICE = Text(
    "это файл организации, а не задание; укажите задание, а этот файл будет прочитан вместе с ним",
    "this is the office's file, not a case; name a case, and this file will be read with it",
)
_RESAVE = Text("этот формат не поддерживается; сохраните книгу как .xlsx", "this format is not read; save it as .xlsx")
_SEVERAL = Text(
    "заданий в файле: {count}, а здесь нужно одно; сохраните нужное отдельно",
    "the file holds {count} cases, and one is wanted here; save that one by itself",
)


def mapping_case(
    data: Mapping[str, Any], source: str, name: str, standard: str | None, office: PathLike | None
) -> Case:
    """Read a case that is given as data. It lies in no folder, so only a named office's file applies."""
    if not (found := office_for(None, office)):
        return reviewed(parse_case(data, source, name, standard))
    return reviewed(found.dressed(parse_case(data, source, name, standard or found.standard, found.defaults)))


def load_case(path: Path, standard: str | None = None, office: PathLike | None = None) -> Case:
    """Read a file that holds one case."""
    first, *others = load_cases(path, standard=standard, office=office)
    if others:
        raise refusal(str(path), _SEVERAL.fill(count=len(others) + 1))
    if isinstance(first, GostreportError):
        raise first
    return first


def load_cases(
    path: Path,
    data: bytes | None = None,
    *,
    in_folder: bool = False,
    standard: str | None = None,
    office: PathLike | None = None,
) -> list[Case | GostreportError]:
    """Read every case of a file. A bad one comes back as its error, so that it stops no other.

    Requests and measurements are passed over. A file of those alone is an error, unless it was only met in a folder.
    """
    read = load_all(path, data, standard, office)
    cases = [it for it in read if not (isinstance(it, Case) and it.mode in WITHOUT_SHEET)]
    mode = next((it.mode for it in read if isinstance(it, Case)), SUGGEST)
    return cases if cases or in_folder else [refusal(str(path), WITHOUT_SHEET[mode])]


def load_all(
    path: Path, data: bytes | None = None, standard: str | None = None, office: PathLike | None = None
) -> list[Case | GostreportError]:
    """Read a file's cases and requests. With `data`, the path is only a name, and is not looked up on the disk.

    `standard` is for those that name none. `office` names the office's file, in place of the nearest one.
    """
    try:
        if data is None and is_office_file(path):
            raise Unreadable(_IS_OFFICE)
        content = read_bytes(path, limits.TABLE_MEGABYTES) if data is None else data
        if found := office_for(path if data is None else None, office):
            read = _read(path, content, standard or found.standard, found.defaults)
            read = [found.dressed(it) if isinstance(it, Case) else it for it in read]
        else:
            read = _read(path, content, standard, no_defaults)
        return [reviewed(it) if isinstance(it, Case) else it for it in read]
    except Unreadable as error:
        return [refusal(str(path), error.text)]
    except GostreportError as error:
        return [error]


def _read(path: Path, data: bytes, standard: str | None, defaults: Defaults) -> list[Case | GostreportError]:
    """Each form's reader is imported when it is needed, so that one small case starts fast."""
    source, typed = str(path), typed_name(path)
    suffix = typed.suffix.lower()
    form = FORMS.get(suffix, "csv" if suffix == ".txt" else "toml")
    if suffix in (".xls", ".xlsb", ".ods"):
        raise Unreadable(_RESAVE)
    if data.startswith(b"%PDF-"):
        raise Unreadable(_IS_PDF)
    if is_output(path, data):
        raise Unreadable(_IS_OUTPUT)
    if not data.strip():
        raise Unreadable(_EMPTY)
    if form == "csv":
        text = decode(data)
        form = next((name for name, sign in _SIGNS.items() if sign.search(text)), form)
    if form not in ("csv", "xlsx"):
        return [parse_case(read_document(form, data, source), source, typed.stem, standard, defaults)]

    from gostreport.cases.tables.cases import table_cases

    if form == "xlsx":
        from gostreport.cases.readers.xlsx_file import read_workbook

        return table_cases(read_workbook(data, source), typed.stem, standard, defaults)
    from gostreport.cases.readers.csv_file import read_csv

    return table_cases([read_csv(text, source)], typed.stem, standard, defaults)


def read_document(form: str, data: bytes, source: str) -> KeyValues:
    """Return the keys of one case in "toml", "json" or "yaml", with no value read yet."""
    if len(data) > limits.DOCUMENT_KILOBYTES * 2**10:
        raise Unreadable(_LARGE)
    if form == "yaml":
        from gostreport.cases.readers.yaml_file import read_yaml

        document = read_yaml(decode(data))
    elif form == "json":
        from gostreport.cases.readers.json_file import read_json

        document = read_json(decode(data))
    else:
        from gostreport.cases.readers.toml_file import read_toml

        document = read_toml(decode(data), source)
    if not isinstance(document, KeyValues):
        raise Unreadable(_NOT_A_CASE)
    return document


# All the cases of the paths that a command is given.

_EMPTY_FOLDER = Text(
    "{path}: в этой папке нет заданий; проверьте путь", "{path}: this folder holds no case; check the path"
)
_NO_REQUEST = Text(
    '{path}: здесь нет запросов на подбор; в запросе задают mode = "suggest", передаточное число и размер',
    '{path}: there is no request here; a request has mode = "suggest", a ratio and a size',
)


class FoundCases(NamedTuple):
    """Each case with its file, in order; a bad one is its error. And the files that were read."""

    cases: list[tuple[Path, Case | GostreportError]]
    files: list[Path]
    #: Whether the call named one file, and that file holds one case.
    single: bool


def find_cases(paths: Iterable[Path], standard: str | None = None, office: PathLike | None = None) -> FoundCases:
    """Read every case. A file that is named twice is read once. `standard` is for the cases that name none."""
    load = partial(load_cases, standard=default_standard(standard), office=office)
    paths = _without_offices(paths, office)
    found: list[tuple[Path, Case | GostreportError]] = []
    files: dict[str, Path] = {}
    for path in paths:
        inside = files_at(path, office)
        cases_before, is_repeated = len(found), False
        for file in inside:
            # A link has a name of its own, and so outputs of its own.
            if (key := place_of(file)) in files:
                is_repeated = True
            else:
                files[key] = file
                found += ((file, case) for case in _cases_of(file, partial(load, in_folder=file != path)))
        # A folder may have files and yet no case, if they are all requests.
        if len(found) == cases_before and not is_repeated:
            found.append((path, GostreportError(_EMPTY_FOLDER.fill(path=path))))
    return FoundCases(found, list(files.values()), len(found) == 1 and list(files.values()) == paths)


def find_requests(
    paths: Iterable[Path], standard: str | None = None, office: PathLike | None = None
) -> list[Case | GostreportError]:
    """Read every request, and pass over the cases. A path with neither a request nor a fault is an error."""
    found: list[Case | GostreportError] = []
    load = partial(load_all, standard=default_standard(standard), office=office)
    for path in _without_offices(paths, office):
        files = files_at(path, office)
        read = (it for file in files for it in _cases_of(file, load))
        wanted = [it for it in read if not isinstance(it, Case) or it.mode == SUGGEST]
        found += wanted or [GostreportError(_NO_REQUEST.fill(path=path))]
    return found


def files_at(path: Path, office: PathLike | None = None) -> list[Path]:
    """Return a file, or the case files of a folder. A named office's file may lie among those."""
    if not os.path.isdir(path):  # noqa: PTH112 - is_dir raises for a long name
        return [path]
    return [file for file in case_files(path) if not _is_named(file, office)]


def _is_named(file: Path, office: PathLike | None) -> bool:
    return office is not None and file_id(file) is not None and file_id(file) == file_id(Path(office))


def _without_offices(paths: Iterable[Path], office: PathLike | None) -> list[Path]:
    """A shell's *.toml names the office's file too. Named alone, it is left to be refused."""
    paths = list(paths)
    return [path for path in paths if not (is_office_file(path) or _is_named(path, office))] or paths


def _cases_of(file: Path, load: Callable[[Path], list[Case | GostreportError]]) -> list[Case | GostreportError]:
    cases = attempt(str(file), lambda: load(file))
    return [cases] if isinstance(cases, GostreportError) else cases
