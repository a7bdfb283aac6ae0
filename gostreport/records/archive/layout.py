"""Where things are in an archive. This is a stored format: a change to any name here needs a new `FORMAT`."""

from __future__ import annotations

import hashlib
import re
import unicodedata

from gostreport.base import output

FORMAT = 3

HEAD, README, REGISTER, SHEETS = output.HEAD, "README.txt", "register", output.SHEETS
#: These describe the formats after the one that an archive began in, whose `README` starts the chain and must stay.
LATER_READMES = {2: "README-2.txt", 3: "README-3.txt"}
#: These two hold nothing that is archived, and are outside the chain.
LOOK_ALIKES, GIT_ATTRIBUTES = "look-alikes", ".gitattributes"
#: These two exist only while a command runs, or after one was killed.
LOCK, WORK = ".lock", ".work"
#: The entry of an addition that is under way, inside `WORK`.
PENDING = "entry.json"

#: Inside a bag.
PAYLOAD, PDF, SCAN, VERIFICATION = "data/", "sheet.pdf", "scan", "verification.json"
SHEET = PAYLOAD + PDF

_LATIN = dict(
    zip(
        "абвгдеёжзийклмнопрстуфхцчшщыэюя",
        "a b v g d e e zh z i j k l m n o p r s t u f kh c ch sh shch y e yu ya".split(),  # noqa: SIM905
        strict=True,
    )
)
_LONGEST, _HASH_DIGITS = 40, 12


def sha256(data: bytes) -> str:
    """Return the digest that the archive uses throughout."""
    return hashlib.sha256(data).hexdigest()


def normal(text: str) -> str:
    """Spell a designation or a revision as a case does."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def natural(text: str) -> str:
    """Return a key that sorts 2 before 10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), text)


def in_latin(text: str) -> str:
    """Return a likeness of some text in Latin letters, digits and hyphens, which every file system takes."""
    letters = "".join(
        _LATIN.get(char.lower(), char).upper() if char.isupper() else _LATIN.get(char, char) for char in text
    )
    return re.sub("[^A-Za-z0-9]+", "-", letters)[:_LONGEST].strip("-")


def _unique(text: str) -> str:
    # The digest parts texts with one likeness, or that differ only in case, and makes none a device's name.
    return f"{in_latin(text)}_{sha256(text.encode(errors='replace'))[:_HASH_DIGITS]}"


def _bag_name(revision: str, addition: int) -> str:
    name = f"rev-{revision if re.fullmatch('[0-9]{1,10}', revision) else _unique(revision)}" if revision else "original"
    return f"{name}.add-{addition}" if addition else name


def document_path(designation: str) -> str:
    """Return the folder of all the bags of a designation, relative to the archive."""
    return f"{SHEETS}/{_unique(designation)}"


def bag_path(designation: str, revision: str, addition: int = 0) -> str:
    """Return a revision's first bag, or its nth later one, relative to the archive."""
    return f"{document_path(designation)}/{_bag_name(revision, addition)}"


def full_name(designation: str, revision: str) -> str:
    """Return one file name for a designation and a revision."""
    return f"{_unique(designation)}.{_bag_name(revision, 0)}"


def entry_of(bag: str) -> str:
    """Return the place in the register of a bag's entry. Both are relative to the archive."""
    return f"{REGISTER}/{bag.removeprefix(f'{SHEETS}/').replace('/', '.')}.json"


def entry_path(designation: str, revision: str, addition: int = 0) -> str:
    """Return the entry of a revision's bag, relative to the archive."""
    return entry_of(bag_path(designation, revision, addition))


def is_entry_path(path: str) -> bool:
    """Whether `entry_path` could have given this."""
    name = rf"[\w-]*_[0-9a-f]{{{_HASH_DIGITS}}}\.(original|rev-[\w-]+)(\.add-[0-9]+)?"
    return bool(re.fullmatch(rf"{REGISTER}/{name}\.json", path))


# What an archive says of itself. The chain starts from one of these texts, so none may ever change.

_FORMAT_1 = """\
Архив расчётных листов (gostreport, формат 1)

Для чтения архива программа не нужна. Ничего здесь не изменяйте.

sheets/<обозначение>/<изменение>/   пакет BagIt (RFC 8493), по одному на каждое изменение
  bag-info.txt                      точное обозначение, изменение, кто подписал
  data/sheet.pdf                    лист
  data/sheet.pdf.N.sig              откреплённые подписи (CMS), если они есть
  data/case.toml, data/record.json  задание и результаты, те же, что вложены в PDF
  verification.json                 что показала проверка при приёме
register/                           по записи на пакет: SHA-256 его файлов и предыдущей записи
gostreport-archive.json             число записей и SHA-256 последней

Проверить пакет, находясь в его папке: sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt


An archive of calculation sheets (gostreport, format 1)

No program is needed to read it. Change nothing here.

sheets/<designation>/<revision>/    a BagIt bag (RFC 8493), one for each revision
  bag-info.txt                      the exact designation, the revision, the signers
  data/sheet.pdf                    the sheet
  data/sheet.pdf.N.sig              its detached signatures (CMS), if any
  data/case.toml, data/record.json  the inputs and the results, as attached to the PDF
  verification.json                 what verification found when the sheet was added
register/                           an entry for each bag: the SHA-256 of its files and of the entry before
gostreport-archive.json             the number of entries and the SHA-256 of the last

To check a bag, in its folder: sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt
"""

_FORMAT_2 = """\
Архив расчётных листов (gostreport, формат 2)

Для чтения архива программа не нужна. Ничего здесь не изменяйте.

sheets/<обозначение>/<изменение>/        пакет BagIt (RFC 8493): лист, каким он поступил впервые
sheets/<обозначение>/<изменение>.add-N/  пакеты, поступившие позже: новые подписи или сканы
  bag-info.txt                           точное обозначение, изменение, кто подписал
  data/sheet.pdf                         лист; все встроенные подписи есть в самом большом из этих файлов
  data/sheet.pdf.*.sig                   откреплённые подписи (CMS) именно этого файла, если они есть
  data/case.toml, data/record.json       задание и результаты, те же, что вложены в PDF
  verification.json                      что показала проверка при приёме
  data/scan-N.*                          скан с подписями на бумаге; программа их не проверяла
register/                                по записи на пакет: SHA-256 его файлов и предыдущей записи
gostreport-archive.json                  число записей и SHA-256 последней
look-alikes/                             пустые файлы, по которым программа находит похожие обозначения
.gitattributes                           запрещает git менять концы строк

Первая запись содержит SHA-256 файла README.txt. Поэтому архив, начатый в формате 1, сохраняет прежний
README.txt, а этот текст лежит в нём под именем README-2.txt.

Проверить пакет, находясь в его папке: sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt


An archive of calculation sheets (gostreport, format 2)

No program is needed to read it. Change nothing here.

sheets/<designation>/<revision>/         a BagIt bag (RFC 8493): the sheet as it first came
sheets/<designation>/<revision>.add-N/   the bags that came later, with more signatures or with scans
  bag-info.txt                           the exact designation, the revision, the signers
  data/sheet.pdf                         the sheet; the largest of these files has every embedded signature
  data/sheet.pdf.*.sig                   the detached signatures (CMS) of this very file, if any
  data/case.toml, data/record.json       the inputs and the results, as attached to the PDF
  verification.json                      what verification found when the bag was added
  data/scan-N.*                          a scan of signatures on paper, which the program has not verified
register/                                an entry for each bag: the SHA-256 of its files and of the entry before
gostreport-archive.json                  the number of entries and the SHA-256 of the last
look-alikes/                             empty files by which the program finds designations that look alike
.gitattributes                           keeps git from changing line ends

The first entry holds the SHA-256 of README.txt. So an archive that began in format 1 keeps its old README.txt,
and has this text as README-2.txt.

To check a bag, in its folder: sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt
"""

_FORMAT_3 = """\
Архив расчётных листов и чертежей (gostreport, формат 3)

Для чтения архива программа не нужна. Ничего здесь не изменяйте.

sheets/<обозначение>/<изменение>/        пакет BagIt (RFC 8493): лист, каким он поступил впервые
sheets/<обозначение>/<изменение>.add-N/  пакеты, поступившие позже: новые подписи, сканы и другие файлы
  bag-info.txt                           точное обозначение, изменение, кто подписал, исходные имена файлов
  data/sheet.pdf                         лист; все встроенные подписи есть в самом большом из этих файлов
  data/sheet.pdf.*.sig                   откреплённые подписи (CMS) именно этого файла, если они есть
  data/case.toml, data/record.json       задание и результаты, те же, что вложены в PDF
  verification.json                      что показала проверка при приёме
  data/scan-N.*                          скан с подписями на бумаге; программа их не проверяла
  data/notice-N.*                        извещение, по которому выпущено изменение
  data/attestation-N.*                   информационно-удостоверяющий лист, каким его создала программа
  data/dxf-N.dxf                         чертёж для САПР; подписи на него не распространяются
register/                                по записи на пакет: SHA-256 его файлов и предыдущей записи
gostreport-archive.json                  число записей и SHA-256 последней
look-alikes/                             пустые файлы, по которым программа находит похожие обозначения
.gitattributes                           запрещает git менять концы строк

Первая запись содержит SHA-256 файла README.txt. Поэтому архив, начатый в формате 1 или 2, сохраняет прежний
README.txt, а этот текст лежит в нём под именем README-3.txt.

Проверить пакет, находясь в его папке: sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt


An archive of calculation sheets and drawings (gostreport, format 3)

No program is needed to read it. Change nothing here.

sheets/<designation>/<revision>/         a BagIt bag (RFC 8493): the sheet as it first came
sheets/<designation>/<revision>.add-N/   the bags that came later, with more signatures, scans or other files
  bag-info.txt                           the exact designation, the revision, the signers, the files' own names
  data/sheet.pdf                         the sheet; the largest of these files has every embedded signature
  data/sheet.pdf.*.sig                   the detached signatures (CMS) of this very file, if any
  data/case.toml, data/record.json       the inputs and the results, as attached to the PDF
  verification.json                      what verification found when the bag was added
  data/scan-N.*                          a scan of signatures on paper, which the program has not verified
  data/notice-N.*                        the notice that issued the revision
  data/attestation-N.*                   a certifying sheet, as the program made it
  data/dxf-N.dxf                         the drawing for CAD, which no signature covers
register/                                an entry for each bag: the SHA-256 of its files and of the entry before
gostreport-archive.json                  the number of entries and the SHA-256 of the last
look-alikes/                             empty files by which the program finds designations that look alike
.gitattributes                           keeps git from changing line ends

The first entry holds the SHA-256 of README.txt. So an archive that began in format 1 or 2 keeps its old
README.txt, and has this text as README-3.txt.

To check a bag, in its folder: sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt
"""

#: The text for each format.
README_TEXTS = {1: _FORMAT_1.encode(), 2: _FORMAT_2.encode(), 3: _FORMAT_3.encode()}
