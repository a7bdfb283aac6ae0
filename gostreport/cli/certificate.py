"""`gostreport certificate`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.text import Lang, Text
from gostreport.cli.common import OK, complain
from gostreport.cli.sign import ask_password
from gostreport.records.signing.trial import trial_certificate

HELP = Text("создать пробный ключ и сертификат", "make a trial key and certificate")

_NAME = Text("имя, которое появится в основной надписи", "the name that will stand in the title block")
_OUT = Text(
    "файл ключа (по умолчанию trial.p12); сертификат .pem записывается рядом",
    "the key's file (default: trial.p12); the .pem certificate goes beside it",
)
_PROMPT = Text("Пароль нового ключа (можно пустой): ", "A password for the new key (may be empty): ")
_AGAIN = Text("Повторите пароль: ", "Once more: ")
_MISTYPED = Text("пароли не совпали; повторите команду", "the passwords differ; run the command again")
_USE = Text(
    "Ключ {key} нужен для sign --key, сертификат {certificate} — для verify --trust. "
    "Сертификат пробный: личность он не удостоверяет.",
    "The key {key} is for sign --key, the certificate {certificate} for verify --trust. "
    "It is a trial certificate, and proves nobody's identity.",
)
_OPEN = Text("У ключа нет пароля.", "The key has no password.")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("name", metavar="NAME", help=_NAME.say(lang))
    parser.add_argument("-o", "--out", metavar="FILE", type=Path, default=Path("trial.p12"), help=_OUT.say(lang))


def run(args: Namespace, lang: Lang) -> int:
    """Write the key and the certificate, and print their paths."""
    password = ask_password(_PROMPT, lang)
    if password and password != ask_password(_AGAIN, lang):
        raise GostreportError(_MISTYPED)
    key, certificate = trial_certificate(args.name, args.out, password=password)
    print(key, certificate, sep="\n")
    complain(_USE.fill(key=key, certificate=certificate), lang)
    if not password:
        complain(_OPEN, lang)
    return OK
