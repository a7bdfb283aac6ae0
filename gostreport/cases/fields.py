"""The keys that every case has, whatever its standard."""

from __future__ import annotations

import re
from dataclasses import replace

from gostreport.base.signed import ROLE_KEYS
from gostreport.base.text import LANGUAGES, Text
from gostreport.calc.standard import Field
from gostreport.cases import limits
from gostreport.cases.unreadable import wrong


def _text(key: str, ru: str, en: str, longest: int, example: str = '""') -> Field:
    return Field(key, "text", Text(ru, en), high=longest, example=example)


STANDARD = _text("standard", "Стандарт", "Standard", 40)
#: Only a table has it: a file of one case is named by its own name.
NAME = _text("name", "Имя файла", "File name", limits.NAME_CHARACTERS)
ARITHMETIC = Field(
    "arithmetic", "choice", Text("Арифметика", "Arithmetic"), choices=("standard", "exact"), example='"standard"'
)

#: The mode of a worn pair's measurements. Only `identify` reads it.
IDENTIFY = "identify"
MODE = Field("mode", "choice", Text("Режим расчёта", "Mode"), choices=("design", "check", IDENTIFY), example='"design"')
#: The mode of a request, which has a ratio and a size in place of a pair. Only `suggest` reads it.
SUGGEST = "suggest"
REQUEST_MODE = replace(MODE, choices=(SUGGEST,))

#: The signers, in the order of the title block.
_ROLE_NAMES = {
    "developer": ("Разработал", "Developer"),
    "checker": ("Проверил", "Checker"),
    "norm_controller": ("Нормоконтролёр", "Norm controller"),
    "approver": ("Утвердил", "Approver"),
}
ROLES = tuple(_text(key, *_ROLE_NAMES[key], 50) for key in ROLE_KEYS)
#: Only a working drawing has a cell for this signer.
TECH_CONTROLLER_ROLE = _text("tech_controller", "Технологический контроль", "Technological controller", 50)
#: What only the strict layout's title page prints.
TITLE_PAGE = (
    _text("developer_position", "Должность разработчика", "The developer's job title", 80),
    _text("checker_position", "Должность проверяющего", "The checker's job title", 80),
    _text("norm_controller_position", "Должность нормоконтролёра", "The norm controller's job title", 80),
    _text("approver_position", "Должность утверждающего", "The approver's job title", 80),
    _text("agreed_by", "Согласовал", "Agreed by", 50),
    _text("agreed_position", "Должность и организация согласующего", "Job title and organization of who agrees", 80),
)
DETAILS = ("full", "brief", "summary")

#: How the sheet looks. These may stand at the top of a case as well as in `[document]`.
PRESENTATION = (
    Field("lang", "choice", Text("Язык листа", "Language of the sheet"), choices=LANGUAGES, example='"ru"'),
    Field("frame", "flag", Text("Рамка ЕСКД", "ESKD frame"), example="true"),
    Field("detail", "choice", Text("Подробность", "Level of detail"), choices=DETAILS, example='"full"'),
    Field("layout", "choice", Text("Оформление", "Layout"), choices=("compact", "strict"), example='"compact"'),
)

DOCUMENT = (
    # A new case has one, as a sheet without it cannot be archived, and that would show only after the signing.
    replace(_text("designation", "Обозначение", "Designation", 100, '"АБВГ.000000.000 РР"'), starter=True),
    _text("title", "Наименование", "Title", 300),
    _text("organization", "Организация", "Organization", 200),
    _text("revision", "Номер изменения", "Revision", 10, '"1"'),
    _text("version", "Версия документа", "Version of the document", 10, '"1"'),
    Field("date", "date", Text("Дата", "Date"), example="2026-12-21"),
    _text("letter", "Литера", "Stage letter", 6),
    *ROLES,
    TECH_CONTROLLER_ROLE,
    *TITLE_PAGE,
    _text("inventory_number", "Инв. № подлинника", "Inventory number of the original", 30),
    _text("replaced_inventory_number", "Взамен инв. №", "Inventory number that it replaces", 30),
    _text("duplicate_inventory_number", "Инв. № дубликата", "Inventory number of the duplicate", 30),
    replace(_text("purpose", "Назначение передачи", "Purpose of the pair", 1800), paragraphs=True),
    replace(_text("remarks", "Примечания разработчика", "The developer's remarks", 1800), paragraphs=True),
    _text("sections", "Разделы листа", "Sections of the sheet", 200, '"inputs, checks"'),
    *PRESENTATION,
)


# A case's name, which becomes a file's name.

#: File systems allow 255 bytes, and an extension or two is still to come.
_MOST_BYTES = 220
DEVICE_NAME = re.compile(r"^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
NOT_IN_NAME = re.compile(r'[<>:"/\\|?*]')
_FAULTS = (
    (
        NOT_IN_NAME,
        Text('в имени файла не может быть знаков < > : " / \\ | ? *', 'a file name cannot hold < > : " / \\ | ? *'),
    ),
    (
        re.compile(r"^[.~#]|\.$"),
        Text(
            "имя файла не может начинаться с точки, ~ или # и заканчиваться точкой",
            "a file name cannot begin with a dot, ~ or #, or end with a dot",
        ),
    ),
    (
        DEVICE_NAME,
        Text("это имя зарезервировано в Windows; выберите другое", "Windows keeps it for a device; take another"),
    ),
)


def check_name(name: str) -> None:
    """Raise unless tidy text names a plain file inside the output folder, on Windows too."""
    for pattern, how in _FAULTS:
        if pattern.search(name):
            raise wrong(name, how)
    if len(name.encode()) > _MOST_BYTES:
        raise wrong(name, Text("сократите имя", "shorten the name"))
