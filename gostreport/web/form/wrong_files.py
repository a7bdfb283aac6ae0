"""Which files the form opens, and what to do with each kind that it does not."""

from __future__ import annotations

from collections.abc import Sequence

from gostreport.base.signed import DETACHED_SUFFIXES
from gostreport.base.text import Text
from gostreport.cases.files import FORMS

#: The page sends no other file, so a private key never leaves the user's computer.
OPENED_SUFFIXES = (".pdf", *FORMS, ".txt", *DETACHED_SUFFIXES)
NOT_OPENED = Text(
    "Здесь открываются лист в PDF, задание (TOML, YAML, JSON) и таблица заданий (XLSX, CSV).",
    "The form opens a sheet's PDF, a case (TOML, YAML, JSON) or a spreadsheet of cases (XLSX, CSV).",
)
_SEVERAL = Text(
    "Открывайте файлы по одному. Несколько заданий можно собрать в одну таблицу, а вместе с листом в PDF можно "
    "перетащить его откреплённые подписи.",
    "Open one file at a time. Several cases can go into one spreadsheet, and a sheet's PDF can come with its "
    "detached signatures.",
)
_LONE_SIGNATURE = Text(
    "Это откреплённая подпись. Перетащите её вместе с тем листом в PDF, который ею подписан.",
    "This is a detached signature. Drop it together with the sheet's PDF that it signs.",
)
_ADVICE = {
    ".xls .xlsb .ods .numbers": Text(
        "Таблицы этого формата не читаются. Сохраните её как книгу Excel (.xlsx) и откройте снова.",
        "This kind of spreadsheet is not read. Save it as an Excel workbook (.xlsx), and open that.",
    ),
    ".docx .doc .odt .rtf .html .htm .md .tex": Text(
        "Из текстового документа расчёт не читается. Откройте тот же лист в PDF или его задание.",
        "No calculation is read from a text document. Open the same sheet's PDF, or its case.",
    ),
    ".dxf .dwg .cdw .frw .m3d .step .stp .svg": Text(
        "Файлы САПР не читаются. Откройте PDF, выпущенный вместе с чертежом, или перепишите значения с чертежа, "
        "выбрав «По чертежу».",
        "CAD files are not read. Open the PDF that was made with the drawing, or copy its values under "
        "“Check a drawing”.",
    ),
    ".jpg .jpeg .png .tif .tiff .bmp .gif .webp .heic .djvu": Text(
        "Изображения и сканы не читаются. Перепишите значения с чертежа, выбрав «По чертежу».",
        "Pictures and scans are not read. Copy the drawing's values under “Check a drawing”.",
    ),
    ".p12 .pfx .key .pem .crt .cer .der .p7b .crl": Text(
        "Форма не подписывает листы и не принимает ключи и сертификаты. Этот файл никуда не отправлен.",
        "The form does not sign, and takes no keys or certificates. This file was sent nowhere.",
    ),
    ".zip .7z .rar .gz .tar": Text(
        "Сначала распакуйте его, затем откройте лист или задание.", "Unpack it first, and then open a sheet or a case."
    ),
}


def objection_to(names: Sequence[str]) -> Text | None:
    """Say what to do if files with these names, or with just these endings, cannot be opened together."""
    main = [name.lower() for name in names if not name.lower().endswith(DETACHED_SUFFIXES)]
    if len(main) > 1:
        return _SEVERAL
    if main and not main[0].endswith(OPENED_SUFFIXES):
        return next((text for ends, text in _ADVICE.items() if main[0].endswith(tuple(ends.split()))), NOT_OPENED)
    if not names:
        return NOT_OPENED
    return _LONE_SIGNATURE if len(main) < len(names) and not (main and main[0].endswith(".pdf")) else None
