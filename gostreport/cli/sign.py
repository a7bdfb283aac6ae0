"""`gostreport sign`."""

from __future__ import annotations

import getpass
import os
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from functools import partial
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import printable
from gostreport.base.files import only, read_bytes
from gostreport.base.output import refuse_archived
from gostreport.base.signed import SIGNING_ROLES
from gostreport.base.text import Lang, Text, verbatim
from gostreport.cli.common import OK, WRONG_INPUT, complain
from gostreport.records.signing.job import Signing, sign_with, unlock
from gostreport.records.stored import MEGABYTES
from gostreport.records.verification.find import find_sheets

HELP = Text("подписать листы и чертежи", "sign sheets and drawings")
PASSWORD_VARIABLE = "GOSTREPORT_KEY_PASSWORD"

_PDFS = Text("листы, чертежи или папки с ними", "sheets, drawings, or folders of them")
_KEY = Text(
    "файл PKCS#12 или ключ в PEM; пароль запрашивается или берётся из {variable}",
    "a PKCS#12 file or a PEM key; its password is asked for, or taken from {variable}",
    variable=PASSWORD_VARIABLE,
)
_CERT = Text("сертификат ключа PEM и его цепочка", "a PEM key's certificate and its chain")
_ROLE = Text("роль подписывающего", "whose signature this is")
_OUT = Text(
    "записать в этот файл, не изменяя исходный; для нескольких файлов это папка",
    "write here, rather than in place; for several files this is a folder",
)
_TIMESTAMP = Text("получить метку времени RFC 3161 у этой службы", "get an RFC 3161 time stamp from this service")
_FAILED = Text("подписать, даже если условие не соблюдено", "sign even if a check of the calculation failed")
_NON_PDFA = Text("подписать, даже если файл перестанет быть PDF/A-3", "sign even if the file stops being PDF/A-3")
_NO_FOLDER = Text("{path}: файлов несколько; задайте в -o папку", "{path}: there are several files; give -o a folder")
_NAMESAKES = Text(
    "несколько файлов названы {name}, и в одну папку их не записать; подпишите их на месте или по отдельности",
    "several files are called {name}, so one folder cannot hold them; sign them in place, or one at a time",
)
_TOTAL = Text("Подписано: {signed}. Не подписано: {refused}.", "Signed: {signed}. Not signed: {refused}.")
_PROMPT = Text("Пароль ключа: ", "The key's password: ")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("pdfs", metavar="PDF", nargs="+", type=Path, help=_PDFS.say(lang))
    parser.add_argument("--key", metavar="FILE", type=Path, required=True, help=_KEY.say(lang))
    parser.add_argument("--cert", metavar="FILE", type=Path, help=_CERT.say(lang))
    parser.add_argument("--role", choices=SIGNING_ROLES, required=True, help=_ROLE.say(lang))
    parser.add_argument("-o", "--out", metavar="OUT", type=Path, help=_OUT.say(lang))
    parser.add_argument("--timestamp", metavar="URL", help=_TIMESTAMP.say(lang))
    parser.add_argument("--allow-failed", action="store_true", help=_FAILED.say(lang))
    parser.add_argument("--allow-non-pdfa", action="store_true", help=_NON_PDFA.say(lang))


def ask_password(prompt: Text, lang: Lang) -> str | None:
    """Return the password from the environment, or else from the terminal; None if there is neither."""
    if PASSWORD_VARIABLE in os.environ:
        return os.environ[PASSWORD_VARIABLE]
    try:
        return getpass.getpass(prompt.say(lang)) if sys.stdin and sys.stdin.isatty() else None
    except (EOFError, UnicodeError):
        return None


def run(args: Namespace, lang: Lang) -> int:
    """Sign, and print each signed file's path. A file that is refused stops no other."""
    notify = partial(complain, lang=lang)
    targets = _targets(find_sheets(args.pdfs, notify), args)
    # A wrong path should not cost a typed password.
    for source, target in targets.items():
        read_bytes(source, MEGABYTES)
        refuse_archived(target)
    signer = unlock(only(args.key), args.cert and only(args.cert), lambda: ask_password(_PROMPT, lang))
    signing, refused = Signing(signer, args.role, args.timestamp, args.allow_failed, args.allow_non_pdfa), 0
    for source, target in targets.items():
        try:
            print(sign_with(signing, source, target, notify), flush=True)
        except GostreportError as error:
            if len(targets) == 1:
                raise
            notify(verbatim(error))
            refused += 1
    if len(targets) > 1:
        notify(_TOTAL.fill(signed=len(targets) - refused, refused=refused))
    return WRONG_INPUT if refused else OK


def _targets(pdfs: list[Path], args: Namespace) -> dict[Path, Path]:
    """Return where each file goes when it is signed. For several files, or a folder of them, `-o` is a folder."""
    if args.out is None:
        return {pdf: pdf for pdf in pdfs}
    if len(pdfs) == 1 and not any(map(os.path.isdir, args.pdfs)):
        return {pdfs[0]: args.out}
    if args.out.suffix.lower() == ".pdf" or os.path.isfile(args.out):  # noqa: PTH113 - is_file raises for a long name
        raise GostreportError(_NO_FOLDER.fill(path=args.out))
    for name, count in Counter(pdf.name.casefold() for pdf in pdfs).items():
        if count > 1:
            raise GostreportError(_NAMESAKES.fill(name=printable(name)))
    return {pdf: args.out / pdf.name for pdf in pdfs}
