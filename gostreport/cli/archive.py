"""`gostreport archive`."""

from __future__ import annotations

import contextlib
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from gostreport.base.errors import GostreportError, attempt
from gostreport.base.escaping import one_line, printable
from gostreport.base.files import each
from gostreport.base.text import Lang, Text, joined, verbatim
from gostreport.cli.common import FAILED, OK, WRONG_INPUT, complain, in_columns
from gostreport.cli.progress import progress_bar
from gostreport.cli.verify import add_crl_option, add_json_option, add_require_option, add_trust_option, print_json
from gostreport.records.archive.add import (
    Admission,
    Conditions,
    NotVerified,
    add_file,
    is_stray,
    read_conditions,
    sheets_to_add,
)
from gostreport.records.archive.attach import archive_attach
from gostreport.records.archive.audit import archive_verify
from gostreport.records.archive.listing import HEADINGS, cells_of
from gostreport.records.archive.query import VERDICTS, archive_get, archive_list
from gostreport.records.archive.register import archive_format
from gostreport.records.archive.revisions import title_of
from gostreport.records.verification.as_text import RESULT_WORDS

HELP = Text("вести архив подписанных листов", "keep an archive of signed sheets")

_ACTIONS = {
    "add": Text("добавить листы или новые подписи к ним", "add sheets, or further signatures of archived ones"),
    "attach": Text(
        "приложить скан с подписями, извещение, удостоверяющий лист или DXF",
        "file a scan of signatures, a notice, a certifying sheet or a DXF",
    ),
    "list": Text("вывести список листов", "list the sheets"),
    "get": Text("скопировать лист из архива", "copy a sheet out"),
    "verify": Text("найти изменённые, пропавшие и лишние файлы", "find changed, missing and extra files"),
}
_ARCHIVE = Text("папка архива", "the archive's folder")
_DESIGNATION = Text("обозначение документа", "the document's designation")
_PDFS = Text(
    "листы, чертежи, извещения, удостоверяющие листы или папки с ними",
    "sheets, drawings, notices, certifying sheets, or folders of them",
)
_SCANS = Text(
    "сканы (PDF или изображения), извещения, удостоверяющие листы, DXF",
    "scans (PDFs or images), notices, certifying sheets, DXF files",
)
_UNSIGNED = Text(
    "принять и неподписанный лист; это отмечается в архиве", "admit an unsigned sheet too; this is recorded"
)
_INVALID = Text(
    "принять и лист, не прошедший проверку; это отмечается в архиве",
    "admit a sheet that does not verify; this is recorded",
)
_PAPER = Text(
    "засчитывать для --require подписи на приложенных сканах", "let --require count the signatures of filed scans"
)
_ROLES = Text(
    "чьи подписи стоят на скане, через запятую, при желании с фамилией: developer,checker=ФАМИЛИЯ",
    "whose signatures the scan bears, with commas between them, and a name if you wish: developer,checker=NAME",
)
_FILTERS = {
    "find": Text(
        "слова из обозначения или наименования, номер детали, инвентарный номер или номер извещения",
        "words of a designation or a title, a part's number, an inventory number or a notice's number",
    ),
    "designation": Text("часть обозначения", "a part of the designation"),
    "standard": Text("стандарт или его номер", "the standard, or its number"),
    "signer": Text("часть имени подписавшего", "a part of a signer's name"),
}
_VERDICT = Text("итог расчёта", "the calculation's verdict")
_REVISION = Text(
    'номер изменения, по умолчанию последний; "" — лист без номера изменения',
    'the revision; the highest by default, and "" for the sheet with none',
)
_OUT = Text("папка для копии (по умолчанию текущая)", "the folder for the copy (default: this one)")
_AGAIN = Text(
    "заново проверить подписи и числа каждого листа, доверяя этому сертификату",
    "verify each sheet's signatures and numbers again, trusting this certificate",
)
_SEAL = Text("контрольная сумма архива, записанная при прошлой проверке", "a seal noted at an earlier check")
_OUTCOMES = {
    "added": Text("добавлен", "added"),
    "joined": Text("добавлены подписи", "signatures added"),
    "filed": Text("приложен", "filed"),
    "kept": Text("уже в архиве", "already archived"),
    "refused": Text("НЕ ПРИНЯТ", "REFUSED"),
}
_FILED = Text("{outcome}: {name} → {bag}", "{outcome}: {name} → {bag}")
_TOTALS = Text(
    "Добавлено листов: {added}. Дополнено подписями: {joined}. Уже в архиве: {kept}. Не принято: {refused}.",
    "Added: {added}. With new signatures: {joined}. Already archived: {kept}. Refused: {refused}.",
)
_TOTAL_FILED = Text("Приложено к изменениям: {filed}.", "Filed with a revision: {filed}.")
_MIGRATED = Text(
    "{path}: архив переведён в формат {format}; прежние контрольные суммы архива остаются в силе, "
    "но gostreport 1.0.0 и 1.1.0 его больше не откроют",
    "{path}: the archive is now of format {format}; its earlier seals still hold, "
    "but gostreport 1.0.0 and 1.1.0 no longer open it",
)
_ATTACHED = Text("скан приложен", "scan filed")
_FLAGGED = Text(
    "Листов, принятых в обход проверки (--allow-unsigned, --allow-invalid): {count}",
    "Sheets admitted by a flag (--allow-unsigned, --allow-invalid): {count}",
)
_SOUND = Text(
    "Целостность архива подтверждена. Листов: {count}. Контрольная сумма архива: {seal}",
    "The archive is whole. Sheets: {count}. Seal: {seal}",
)
_UNSOUND = Text("АРХИВ НЕ ПРОШЁЛ ПРОВЕРКУ. Нарушений: {count}", "THE ARCHIVE DOES NOT VERIFY. Problems: {count}")
_NOTHING = Text("таких листов в архиве нет", "the archive has no such sheets")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's actions and their arguments."""
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    add, attach, listing, get, verify = parsers = [
        actions.add_parser(name, help=about.say(lang), description=about.say(lang), allow_abbrev=False)
        for name, about in _ACTIONS.items()
    ]
    for action in parsers:
        action.add_argument("archive", metavar="ARCHIVE", type=Path, help=_ARCHIVE.say(lang))

    add.add_argument("pdfs", metavar="PDF", nargs="+", type=Path, help=_PDFS.say(lang))
    add_trust_option(add, lang)
    add_crl_option(add, lang)
    for action in (add, verify):
        add_require_option(action, lang)
        action.add_argument("--allow-paper", action="store_true", help=_PAPER.say(lang))
    add.add_argument("--allow-unsigned", action="store_true", help=_UNSIGNED.say(lang))
    add.add_argument("--allow-invalid", action="store_true", help=_INVALID.say(lang))

    for name, about in _FILTERS.items():
        listing.add_argument(f"--{name}", metavar="TEXT", default="", help=about.say(lang))
    listing.add_argument("--verdict", choices=VERDICTS, help=_VERDICT.say(lang))
    add_json_option(listing, lang)

    for action in (attach, get):
        action.add_argument("designation", metavar="DESIGNATION", help=_DESIGNATION.say(lang))
        action.add_argument("--revision", metavar="REV", help=_REVISION.say(lang))
    attach.add_argument("--roles", metavar="ROLES", action="append", default=[], help=_ROLES.say(lang))
    attach.add_argument("files", metavar="FILE", nargs="+", type=Path, help=_SCANS.say(lang))
    get.add_argument("-o", "--out", metavar="DIR", type=Path, default=Path(), help=_OUT.say(lang))

    add_trust_option(verify, lang, _AGAIN)
    add_crl_option(verify, lang)
    verify.add_argument("--seal", metavar="SHA256", help=_SEAL.say(lang))
    add_json_option(verify, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Do the action."""
    return {"add": _add, "attach": _attach, "list": _list, "get": _get, "verify": _verify}[args.action](args, lang)


@contextlib.contextmanager
def _telling_of_migration(root: Path, lang: Lang) -> Iterator[None]:
    before = archive_format(root)
    try:
        yield
    finally:
        if before and (after := archive_format(root)) and after > before:
            complain(_MIGRATED.fill(path=root, format=after), lang)


def _add(args: Namespace, lang: Lang) -> int:
    """A refused sheet stops no other, and an interrupted run still tells what it has added."""
    terms = read_conditions(
        args.trust, args.require, args.allow_unsigned, args.allow_invalid, args.crl, args.allow_paper
    )
    notify, named = partial(complain, lang=lang), set(each(args.pdfs))
    pdfs = sheets_to_add(args.archive, args.pdfs, notify)
    results: dict[Path, Admission | GostreportError] = {}
    with _telling_of_migration(args.archive, lang):
        try:
            with progress_bar(lang) as show:
                for done, pdf in enumerate(pdfs):
                    if len(pdfs) > 1:
                        show(done, len(pdfs))
                    if pdf in named or not is_stray(args.archive, pdf, notify):
                        results[pdf] = attempt(str(pdf), partial(_admission, args.archive, pdf, terms, lang))
        finally:
            _print_results(args.archive, results, len(pdfs) > 1, lang)
    errors = (it for it in results.values() if isinstance(it, GostreportError))
    return max((FAILED if isinstance(it, NotVerified) else WRONG_INPUT for it in errors), default=OK)


def _admission(root: Path, pdf: Path, terms: Conditions, lang: Lang) -> Admission | NotVerified:
    """Return a refusal as bare words: `attempt` would drop its class, which sets the exit status."""
    try:
        return add_file(root, pdf, terms)
    except NotVerified as error:
        return NotVerified(verbatim(error.say(lang)))


def _print_results(root: Path, results: Mapping[Path, Admission | GostreportError], as_table: bool, lang: Lang) -> None:
    rows, messages, counts = [], [], Counter(dict.fromkeys(_OUTCOMES, 0))
    for pdf, result in results.items():
        if isinstance(result, GostreportError):
            outcome, cells = "refused", ["", "", ""]
            messages.append(result.say(lang))
        else:
            outcome, entry = result.outcome, result.entry
            name = title_of(entry.designation, entry.revision)
            verified = RESULT_WORDS.get(entry.verification, verbatim(entry.verification))
            cells = [name.say(lang), verified.say(lang), one_line(", ".join(entry.signers))]
            messages += (joined((printable(pdf), note), ": ").say(lang) for note in result.notes)
            if not as_table:
                bag = entry.bags[-1] if outcome in ("joined", "filed") else entry.bag
                print(_FILED.fill(outcome=_OUTCOMES[outcome], name=name, bag=root / bag).say(lang))
        rows.append([_OUTCOMES[outcome].say(lang), printable(pdf), *cells])
        counts[outcome] += 1
    if as_table:
        totals = [_TOTALS, _TOTAL_FILED] if counts["filed"] else [_TOTALS]
        print(*in_columns(rows), " ".join(it.fill(**counts).say(lang) for it in totals), sep="\n", flush=True)
    # What is wrong with the archive itself is the same for every sheet.
    for message in dict.fromkeys(messages):
        complain(verbatim(message), lang)


def _attach(args: Namespace, lang: Lang) -> int:
    with _telling_of_migration(args.archive, lang):
        entry, new = archive_attach(
            args.archive, args.designation, args.files, revision=args.revision, roles=args.roles
        )
        is_scan = any(it.path.startswith(f"{entry.bags[-1]}/") for it in entry.paper)
        outcome = _ATTACHED if is_scan else _OUTCOMES["filed"]
        filed = _FILED.fill(outcome=outcome if new else _OUTCOMES["kept"])
        bag = args.archive / (entry.bags[-1] if new else Path(entry.bag).parent)
        print(filed.fill(name=title_of(entry.designation, entry.revision), bag=bag).say(lang))
    return OK


def _list(args: Namespace, lang: Lang) -> int:
    entries = archive_list(args.archive, verdict=args.verdict, **{name: getattr(args, name) for name in _FILTERS})
    if args.json:
        print_json([entry.to_dict() for entry in entries])
        return OK
    if entries:
        headings = [it.say(lang) for it in HEADINGS]
        print(*in_columns([headings, *(cells_of(entry, lang) for entry in entries)]), sep="\n")
    else:
        complain(_NOTHING, lang)
    return OK


def _get(args: Namespace, lang: Lang) -> int:
    print(*archive_get(args.archive, args.designation, args.out, revision=args.revision), sep="\n")
    return OK


def _verify(args: Namespace, lang: Lang) -> int:
    audit = archive_verify(
        args.archive, args.trust, seal=args.seal, crl=args.crl, require=args.require, allow_paper=args.allow_paper
    )
    if args.json:
        print_json(audit.to_dict(lang))
    else:
        end = _SOUND.fill(count=audit.count, seal=audit.seal) if audit.ok else _UNSOUND.fill(count=len(audit.problems))
        for it in audit.notes + audit.problems:
            print(it.say(lang))
        if audit.flagged:
            print(_FLAGGED.fill(count=audit.flagged).say(lang))
        print(end.say(lang))
    return OK if audit.ok else FAILED
