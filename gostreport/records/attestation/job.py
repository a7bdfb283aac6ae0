"""Making a certifying sheet."""

from __future__ import annotations

import datetime
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gostreport.base.errors import GostreportError, attempt, combined
from gostreport.base.escaping import one_line, printable
from gostreport.base.files import PathLike, Paths, file_id, read_bytes
from gostreport.base.output import refuse_signed, write_output
from gostreport.base.text import LANGUAGES, Lang, Text, verbatim
from gostreport.cases.assemble import standard_named
from gostreport.document.attestation import SUFFIX, CertifiedFile, attestation_document
from gostreport.records.archive.companions import as_companion
from gostreport.records.archive.pack import document_field
from gostreport.records.checksums import ALGORITHMS, CHECKSUMS, Algorithm
from gostreport.records.signing.readiness import require_ready
from gostreport.records.stored import MEGABYTES, StoredSheet
from gostreport.records.verification.find import find_sheets, read_detached
from gostreport.records.verification.findings import Verification
from gostreport.records.verification.job import parse_or_explain, verify_bytes
from gostreport.records.verification.roles import role_names, roles_of, same_person
from gostreport.writers.fonts import lacking, spell_lacking
from gostreport.writers.formats import DOCUMENT_FORMATS, require_known, style_of, write

_LONGEST_DESIGNATION = 100

_SUFFIX = Text(
    "{path}: удостоверяющий лист записывается в .pdf, .docx или .html; задайте в -o имя файла с таким окончанием",
    "{path}: a certifying sheet is written as .pdf, .docx or .html; give -o a file name that ends so",
)
_NO_FILES = Text("задайте хотя бы один лист", "give at least one sheet")
_BAD_DESIGNATION = Text(
    "--designation: задайте обозначение длиной от 1 до {most} знаков",
    "--designation: give a designation of 1 to {most} characters",
    most=_LONGEST_DESIGNATION,
)
_IN_THE_WAY = Text(
    "{path}: этот файл — не удостоверяющий лист, и перезаписывать его нельзя; задайте через -o другое имя",
    "{path}: this file is not a certifying sheet, and is never overwritten; give -o another name",
)
_FIRST = Text(
    "внимание: документов несколько, и лист обозначен по первому: {own}; другое обозначение задаёт --designation",
    "warning: there are several documents, and the sheet is designated after the first: {own}; "
    "--designation gives another",
)
_ORGANIZATIONS = Text(
    "внимание: документы выпущены разными организациями ({names}), и на листе не указана ни одна; "
    "обычно каждая организация удостоверяет свои документы отдельным листом",
    "warning: the documents are from different organizations ({names}), and the sheet names none; "
    "each organization usually certifies its own documents on a sheet of its own",
)
_TWICE = Text(
    "внимание: документ {designation} внесён в лист несколько раз; оставьте только файл, который будет передан",
    "warning: the document {designation} is listed more than once; keep only the file that will be handed over",
)
_NAMESAKES = Text(
    "внимание: несколько файлов названы {name}, а папки на листе не указываются; переименуйте их",
    "warning: several files are called {name}, and the sheet shows no folders; rename them",
)


def attest(
    paths: Paths,
    out: PathLike,
    *,
    checksum: str = "gost",
    designation: str | None = None,
    time_zone: datetime.tzinfo | None = None,
    allow_failed: bool = False,
    lang: Lang | None = None,
    templates: PathLike | None = None,
    notify: Callable[[Text], None] = lambda note: None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> dict[Path, str]:
    """Write the certifying sheet of these sheets, and of those in these folders. Return each file's checksum.

    `checksum` is "gost", "sha256", "md5" or "crc32". The designation is the first document's unless one is given, and
    the time zone the computer's. `notify` is given each warning before anything is written. If any file is refused, the
    error names them all and nothing is written.
    """
    require_known(checksum, CHECKSUMS)
    style, target, algorithm = style_of(lang, templates), Path(out), ALGORITHMS[checksum]
    if (format := target.suffix.lower()[1:]) not in DOCUMENT_FORMATS:
        raise GostreportError(_SUFFIX.fill(path=target))
    given = None if designation is None else _given_designation(designation)
    _require_replaceable(target)
    # `*.pdf` matches the certifying sheet that is being made again.
    earlier = file_id(target) if format == "pdf" else None
    if not (pdfs := [it for it in find_sheets(paths, notify) if not earlier or file_id(it) != earlier]):
        raise GostreportError(_NO_FILES)
    read = partial(read_attested, algorithm=algorithm, time_zone=time_zone, allow_failed=allow_failed)
    results: list[Attested | GostreportError] = []
    for pdf in pdfs:
        progress(len(results), len(pdfs))
        results.append(attempt(str(pdf), partial(read, pdf)))
    progress(len(pdfs), len(pdfs))
    if errors := [it for it in results if isinstance(it, GostreportError)]:
        raise combined(errors)
    sheets = [it for it in results if isinstance(it, Attested)]
    files, organizations = [it.file for it in sheets], list(dict.fromkeys(it.organization for it in sheets))
    for note in _warnings(sheets, is_designated=given is not None):
        notify(note)
    organization = organizations[0] if len(organizations) == 1 else ""
    own = given or files[0].designation
    document = attestation_document(files, own, organization, algorithm.name, algorithm.remark, lang or sheets[0].lang)
    data = write(document, format, style)
    _require_replaceable(target)
    write_output(target, data)
    return {pdf: file.checksum for pdf, file in zip(pdfs, files, strict=True)}


def _given_designation(designation: str) -> str:
    words = unicodedata.normalize("NFC", " ".join(designation.split())).removesuffix(SUFFIX)
    if not 0 < len(words) <= _LONGEST_DESIGNATION:
        raise GostreportError(_BAD_DESIGNATION)
    return spell_lacking(one_line(words))


def _require_replaceable(target: Path) -> None:
    """Only an earlier certifying sheet may be replaced: another file may be an input, or the only scan."""
    refuse_signed(target)
    if file_id(target) and (data := read_bytes(target, MEGABYTES)):
        earlier = as_companion(target, data)
        if not earlier or earlier.kind != "attestation":
            raise GostreportError(_IN_THE_WAY.fill(path=target))


def _warnings(sheets: Sequence[Attested], *, is_designated: bool) -> Iterator[Text]:
    yield from (note for it in sheets for note in it.notes)
    designations, names = Counter(it.file.designation for it in sheets), Counter(it.file.name for it in sheets)
    if len(designations) > 1 and not is_designated:
        yield _FIRST.fill(own=sheets[0].file.designation + SUFFIX)
    if len(organizations := dict.fromkeys(it.organization for it in sheets if it.organization)) > 1:
        yield _ORGANIZATIONS.fill(names="; ".join(organizations))
    yield from (_TWICE.fill(designation=it) for it, count in designations.items() if count > 1)
    yield from (_NAMESAKES.fill(name=it) for it, count in names.items() if count > 1)


# What a certifying sheet says of one file, read from the file itself.

_EPOCH = datetime.datetime.fromtimestamp(0, datetime.UTC)

_NO_DESIGNATION = Text(
    "{path}: у листа нет обозначения, а в удостоверяющем листе оно обязательно; "
    "задайте {key} в задании и создайте лист заново",
    "{path}: the sheet has no designation, and a certifying sheet needs it; set {key} in the case and build again",
)
_BUSY = Text(
    "{path}: файл изменился во время чтения; дождитесь конца записи и повторите",
    "{path}: the file changed while it was being read; let the other program finish, and try again",
)
_UNPRINTABLE = Text(
    "в шрифте листа нет некоторых знаков имени файла, и оно будет напечатано как «{name}»; лучше переименовать файл",
    "the sheet's font lacks characters of the file's name, so it is printed as “{name}”; better rename the file",
)


@dataclass(frozen=True)
class Attested:
    """A file's entry, what it brings to the whole sheet, and what its signers should know."""

    file: CertifiedFile
    organization: str
    lang: Lang
    notes: tuple[Text, ...]


def read_attested(path: Path, algorithm: Algorithm, time_zone: datetime.tzinfo | None, allow_failed: bool) -> Attested:
    """Read a sheet. Ink vouches for as much as a key does, so what `sign` refuses is refused here too."""
    from gostreport.records.signing.notes import WARNING, notes_on_sheet

    pdf, modified = _read_with_time(path)
    sheet = parse_or_explain(pdf, path)
    state = verify_bytes(pdf, path, read_detached(path), (), sheet=sheet)
    require_ready(state, path, allow_failed)

    def field(key: str) -> str:
        return spell_lacking(printable(document_field(sheet, key)))

    if not field("designation"):
        raise GostreportError(_NO_DESIGNATION.fill(path=path, key=sheet.designation_key))
    lang, subject = _language_and_subject(sheet)
    # macOS stores й as two characters.
    name = unicodedata.normalize("NFC", path.name)
    file = CertifiedFile(
        designation=field("designation"),
        title=field("title") or subject,
        revision=_revision(field("revision"), field("version")).say(lang),
        checksum=algorithm.digest(pdf).hex(),
        name=spell_lacking(printable(name)),
        modified=modified.astimezone(time_zone),
        size=len(pdf),
        signers=[
            (role_names([role]), it) for role in roles_of(sheet) for it in [*_signers(role, field(role), state)] or [""]
        ],
    )
    notes = [*notes_on_sheet(state, sheet), *state.notes]
    if lacking(name) or "\n" in name or "\t" in name:
        notes.append(_UNPRINTABLE.fill(name=file.name))
    return Attested(
        file, field("organization"), lang, tuple(WARNING.fill(path=printable(path), note=it) for it in notes)
    )


def _revision(revision: str, version: str) -> Text:
    """The form has one cell for the two."""
    if not version:
        return verbatim(revision)
    named = Text("вер. {version}", "ver. {version}", version=version)
    return Text("{revision} ({named})", "{revision} ({named})", revision=revision, named=named) if revision else named


def _read_with_time(path: Path) -> tuple[bytes, datetime.datetime]:
    before = _version(path)
    pdf = read_bytes(path, MEGABYTES)
    if before is None or before != _version(path):
        raise GostreportError(_BUSY.fill(path=path))
    return pdf, _EPOCH + datetime.timedelta(seconds=before[0] // 10**9)


def _version(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def _language_and_subject(sheet: StoredSheet) -> tuple[Lang, str]:
    """Return the language of the pages, which `--lang` may have set, and their title if the case gives none."""
    standard = standard_named(sheet.record["standard"])
    assert standard
    of_case: Lang = "en" if document_field(sheet, "lang") == "en" else "ru"
    lang = next((it for it in LANGUAGES if sheet.pdf_title.endswith(standard.subject.say(it))), of_case)
    return lang, standard.subject.say(lang)


def _signers(role: str, named: str, state: Verification) -> Iterator[str]:
    """Yield the names that the title block has in a role: the case's, and that of a signature in the cell."""
    if named:
        yield named
    for it in state.signatures:
        if it.signer and it.kind == "embedded" and it.role == role and not same_person(named, it.signer):
            yield spell_lacking(it.signer)
