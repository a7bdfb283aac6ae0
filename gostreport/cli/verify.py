"""`gostreport verify`."""

from __future__ import annotations

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import printable
from gostreport.base.files import each
from gostreport.base.signed import SIGNING_ROLES
from gostreport.base.text import Lang, Text, verbatim
from gostreport.cli.common import FAILED, OK, WRONG_INPUT, complain, in_columns
from gostreport.cli.progress import progress_bar
from gostreport.records.verification.as_text import verification_notes, verification_row, verification_text
from gostreport.records.verification.findings import Verification
from gostreport.records.verification.job import verify, verify_all

HELP = Text("проверить подписи и числа листа", "verify a sheet's signatures and numbers")

_PDFS = Text("лист или папка с листами", "a sheet, or a folder of sheets")
_TRUST = Text(
    "доверять этому сертификату (или цепочке .p7b) и сертификатам, выданным его владельцем; можно повторять",
    "trust this certificate (or .p7b chain) and those it issued; may be repeated",
)
_SIGNATURE = Text(
    "откреплённая подпись помимо лежащих рядом с PDF; можно повторять",
    "a detached signature besides those beside the PDF; may be repeated",
)
_CRL = Text(
    "список отозванных сертификатов; можно повторять", "a certificate authority's revocation list; may be repeated"
)
_REQUIRE = Text(
    "чьи подписи обязательны, через запятую: {roles}",
    "the roles that must have signed, with commas between them: {roles}",
    roles=", ".join(SIGNING_ROLES),
)
_ONE_FILE = Text(
    "--signature относится к одному файлу; задайте один PDF или положите каждую подпись рядом с её листом",
    "--signature is for a single file; give one PDF, or put each signature beside its sheet",
)
_HEADINGS = (Text("Файл", "File"), Text("Итог", "Result"), Text("Расчёт", "Verdict"), Text("Подписи", "Signed"))
_ERROR = Text("ОШИБКА", "ERROR")
_TOTAL = Text(
    "Файлов: {count}, из них не прошли проверку: {failed}.", "Files: {count}, of which {failed} did not pass."
)
_ALL_PASS = Text("Файлов: {count}, все прошли проверку.", "Files: {count}, and all passed.")


def add_trust_option(parser: ArgumentParser, lang: Lang, about: Text = _TRUST) -> None:
    """Add `--trust`."""
    parser.add_argument("--trust", metavar="CERT", type=Path, action="append", default=[], help=about.say(lang))


def add_crl_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--crl`."""
    parser.add_argument("--crl", metavar="FILE", type=Path, action="append", default=[], help=_CRL.say(lang))


def add_require_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--require`. Its value goes to the API's `require` as it is."""
    parser.add_argument("--require", metavar="ROLES", action="append", default=[], help=_REQUIRE.say(lang))


def add_json_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--json`."""
    parser.add_argument("--json", action="store_true", help=Text("вывести JSON", "print JSON").say(lang))


def print_json(data: object) -> None:
    """Print data as JSON."""
    print(json.dumps(data, ensure_ascii=False, indent=2))


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("pdfs", metavar="PDF", nargs="+", type=Path, help=_PDFS.say(lang))
    add_trust_option(parser, lang)
    add_crl_option(parser, lang)
    add_require_option(parser, lang)
    parser.add_argument("--signature", metavar="SIG", type=Path, action="append", default=[], help=_SIGNATURE.say(lang))
    add_json_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Print the findings for one file, or a table for several."""
    args.pdfs = each(args.pdfs)
    if len(args.pdfs) > 1 or os.path.isdir(args.pdfs[0]):  # noqa: PTH112 - is_dir raises for a long name
        return _run_on_several(args, lang)
    verification = verify(args.pdfs[0], args.trust, signatures=args.signature, require=args.require, crl=args.crl)
    if args.json:
        print_json(verification.to_dict(lang))
    else:
        sys.stdout.write(verification_text(verification, lang))
    return OK if verification.ok else FAILED


def _run_on_several(args: Namespace, lang: Lang) -> int:
    if args.signature:
        raise GostreportError(_ONE_FILE)
    with progress_bar(lang) as progress:
        results = verify_all(
            args.pdfs,
            args.trust,
            require=args.require,
            crl=args.crl,
            progress=progress,
            notify=partial(complain, lang=lang),
        )
    errors = [it for it in results.values() if isinstance(it, GostreportError)]
    failed = sum(isinstance(it, GostreportError) or not it.ok for it in results.values())
    if args.json:
        print_json([{"file": str(file), **_as_data(it, lang)} for file, it in results.items()])
    else:
        total = (_TOTAL if failed else _ALL_PASS).fill(count=len(results), failed=failed)
        print(*_table(results, lang), "", total.say(lang), sep="\n", flush=True)
    for error in errors:
        complain(verbatim(printable(error.say(lang))), lang)
    if errors:
        return WRONG_INPUT
    return FAILED if failed else OK


def _as_data(result: Verification | GostreportError, lang: Lang) -> dict[str, object]:
    return {"ok": False, "error": result.say(lang)} if isinstance(result, GostreportError) else result.to_dict(lang)


def _table(results: Mapping[Path, Verification | GostreportError], lang: Lang) -> list[str]:
    """Return a row for each file, and under it its notes."""
    rows = [
        [printable(file), *(verification_row(it, lang) if isinstance(it, Verification) else (_ERROR.say(lang), "", ""))]
        for file, it in results.items()
    ]
    heading, *aligned = in_columns([[it.say(lang) for it in _HEADINGS], *rows])
    lines = [heading]
    for row, result in zip(aligned, results.values(), strict=True):
        notes = verification_notes(result) if isinstance(result, Verification) else ()
        lines += [row, *dict.fromkeys(f"  – {printable(note.say(lang))}" for note in notes)]
    return lines
