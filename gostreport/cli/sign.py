"""`gostreport sign`."""

from __future__ import annotations

import getpass
import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.files import only
from gostreport.base.signed import SIGNING_ROLES
from gostreport.base.text import Lang, Text
from gostreport.cli.common import OK, complain
from gostreport.records.signing.job import sign

HELP = Text("подписать лист", "sign a sheet")
PASSWORD_VARIABLE = "GOSTREPORT_KEY_PASSWORD"

_PDF = Text("лист, созданный командой build", "a sheet that build made")
_KEY = Text(
    "файл PKCS#12 или ключ в PEM; пароль запрашивается или берётся из {variable}",
    "a PKCS#12 file or a PEM key; its password is asked for, or taken from {variable}",
    variable=PASSWORD_VARIABLE,
)
_CERT = Text("сертификат ключа PEM и его цепочка", "a PEM key's certificate and its chain")
_ROLE = Text("роль подписывающего", "whose signature this is")
_OUT = Text("записать в этот файл, не изменяя исходный", "write here, rather than in place")
_TIMESTAMP = Text("получить метку времени RFC 3161 у этой службы", "get an RFC 3161 time stamp from this service")
_FAILED = Text("подписать, даже если условие не соблюдено", "sign even if a check of the calculation failed")
_NON_PDFA = Text("подписать, даже если файл перестанет быть PDF/A-3", "sign even if the file stops being PDF/A-3")
_PROMPT = Text("Пароль ключа: ", "The key's password: ")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("pdf", metavar="PDF", type=Path, help=_PDF.say(lang))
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
    """Sign, and print the signed file's path."""
    signed = sign(
        only(args.pdf),
        only(args.key),
        args.role,
        certificate=args.cert and only(args.cert),
        password=lambda: ask_password(_PROMPT, lang),
        out=args.out,
        timestamp_url=args.timestamp,
        allow_failed=args.allow_failed,
        allow_non_pdfa=args.allow_non_pdfa,
        notify=lambda note: complain(note, lang),
    )
    print(signed)
    return OK
