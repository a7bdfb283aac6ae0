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
from gostreport.base.text import Lang, Text, joined, verbatim
from gostreport.cli.common import FAILED, OK, WRONG_INPUT, complain, in_columns
from gostreport.cli.progress import progress_bar
from gostreport.cli.verify import add_crl_option, add_json_option, add_require_option, add_trust_option, print_json
from gostreport.records.archive.add import Admission, Conditions, NotVerified, add_sheet, read_conditions, sheets_to_add
from gostreport.records.archive.attach import archive_attach
from gostreport.records.archive.audit import archive_verify
from gostreport.records.archive.entry import ArchiveEntry
from gostreport.records.archive.query import VERDICTS, archive_get, archive_list
from gostreport.records.archive.register import archive_format
from gostreport.records.archive.revisions import title_of

HELP = Text("вести архив подписанных листов", "keep an archive of signed sheets")

_ACTIONS = {
    "add": Text("добавить листы или новые подписи к ним", "add sheets, or further signatures of archived ones"),
    "attach": Text(
        "приложить скан удостоверяющего листа или подписанной распечатки",
        "file the scan of a certifying sheet or of a signed printout",
    ),
    "list": Text("вывести список листов", "list the sheets"),
    "get": Text("скопировать лист из архива", "copy a sheet out"),
    "verify": Text("найти изменённые, пропавшие и лишние файлы", "find changed, missing and extra files"),
}
_ARCHIVE = Text("папка архива", "the archive's folder")
_DESIGNATION = Text("обозначение документа", "the document's designation")
_PDFS = Text("листы или папки с ними", "sheets, or folders of them")
_SCANS = Text("сканы: PDF или изображения", "the scans: PDFs or images")
_UNSIGNED = Text(
    "принять и неподписанный лист; это отмечается в архиве", "admit an unsigned sheet too; this is recorded"
)
_INVALID = Text(
    "принять и лист, не прошедший проверку; это отмечается в архиве",
    "admit a sheet that does not verify; this is recorded",
)
_FILTERS = {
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
    "kept": Text("уже в архиве", "already archived"),
    "refused": Text("НЕ ПРИНЯТ", "REFUSED"),
}
_FILED = Text("{outcome}: {name} → {bag}", "{outcome}: {name} → {bag}")
_TOTALS = Text(
    "Добавлено листов: {added}. Дополнено подписями: {joined}. Уже в архиве: {kept}. Не принято: {refused}.",
    "Added: {added}. With new signatures: {joined}. Already archived: {kept}. Refused: {refused}.",
)
_MIGRATED = Text(
    "{path}: архив переведён в формат {format}; прежние контрольные суммы архива остаются в силе, "
    "но gostreport 1.0.0 его больше не откроет",
    "{path}: the archive is now of format {format}; its earlier seals still hold, "
    "but gostreport 1.0.0 no longer opens it",
)
_ATTACHED = Text("скан приложен", "scan filed")
_ON_PAPER = Text("подпись на бумаге, программой не проверена", "paper signature, not verified by the program")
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
    add_require_option(add, lang)
    add.add_argument("--allow-unsigned", action="store_true", help=_UNSIGNED.say(lang))
    add.add_argument("--allow-invalid", action="store_true", help=_INVALID.say(lang))

    for name, about in _FILTERS.items():
        listing.add_argument(f"--{name}", metavar="TEXT", default="", help=about.say(lang))
    listing.add_argument("--verdict", choices=VERDICTS, help=_VERDICT.say(lang))
    add_json_option(listing, lang)

    for action in (attach, get):
        action.add_argument("designation", metavar="DESIGNATION", help=_DESIGNATION.say(lang))
        action.add_argument("--revision", metavar="REV", help=_REVISION.say(lang))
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
    terms = read_conditions(args.trust, args.require, args.allow_unsigned, args.allow_invalid, args.crl)
    pdfs = sheets_to_add(args.archive, args.pdfs, partial(complain, lang=lang))
    results: dict[Path, Admission | GostreportError] = {}
    with _telling_of_migration(args.archive, lang):
        try:
            with progress_bar(lang) as show:
                for done, pdf in enumerate(pdfs):
                    if len(pdfs) > 1:
                        show(done, len(pdfs))
                    results[pdf] = attempt(str(pdf), partial(_admission, args.archive, pdf, terms, lang))
        finally:
            _print_results(args.archive, results, len(pdfs) > 1, lang)
    errors = (it for it in results.values() if isinstance(it, GostreportError))
    return max((FAILED if isinstance(it, NotVerified) else WRONG_INPUT for it in errors), default=OK)


def _admission(root: Path, pdf: Path, terms: Conditions, lang: Lang) -> Admission | NotVerified:
    """Return a refusal as bare words: `attempt` would drop its class, which sets the exit status."""
    try:
        return add_sheet(root, pdf, terms)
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
            cells = [name.say(lang), entry.verification, one_line(", ".join(entry.signers))]
            messages += (joined((printable(pdf), note), ": ").say(lang) for note in result.notes)
            if not as_table:
                bag = entry.bags[-1] if outcome == "joined" else entry.bag
                print(_FILED.fill(outcome=_OUTCOMES[outcome], name=name, bag=root / bag).say(lang))
        rows.append([_OUTCOMES[outcome].say(lang), printable(pdf), *cells])
        counts[outcome] += 1
    if as_table:
        print(*in_columns(rows), _TOTALS.fill(**counts).say(lang), sep="\n", flush=True)
    # What is wrong with the archive itself is the same for every sheet.
    for message in dict.fromkeys(messages):
        complain(verbatim(message), lang)


def _attach(args: Namespace, lang: Lang) -> int:
    with _telling_of_migration(args.archive, lang):
        entry, new = archive_attach(args.archive, args.designation, args.files, revision=args.revision)
        filed = _FILED.fill(outcome=_ATTACHED if new else _OUTCOMES["kept"])
        bag = args.archive / (entry.bags[-1] if new else Path(entry.bag).parent)
        print(filed.fill(name=title_of(entry.designation, entry.revision), bag=bag).say(lang))
    return OK


def _list(args: Namespace, lang: Lang) -> int:
    entries = archive_list(
        args.archive, designation=args.designation, standard=args.standard, signer=args.signer, verdict=args.verdict
    )
    if args.json:
        print_json([entry.to_dict() for entry in entries])
        return OK
    for line in in_columns([_row(entry, lang) for entry in entries]):
        print(line)
    if not entries:
        complain(_NOTHING, lang)
    return OK


def _row(it: ArchiveEntry, lang: Lang) -> list[str]:
    cells = (it.designation, it.revision, it.standard, it.verdict, it.verification, it.added[:10])
    signed = (one_line(", ".join(it.signers)), _ON_PAPER.say(lang) if it.paper else "")
    return [cell or "—" for cell in (*map(one_line, cells), "; ".join(filter(None, signed)))]


def _get(args: Namespace, lang: Lang) -> int:
    print(*archive_get(args.archive, args.designation, args.out, revision=args.revision), sep="\n")
    return OK


def _verify(args: Namespace, lang: Lang) -> int:
    audit = archive_verify(args.archive, args.trust, seal=args.seal, crl=args.crl)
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
