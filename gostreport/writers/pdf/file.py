"""PDF/A-3u, with bookmarks, attachments and an empty signature field for each role."""

from __future__ import annotations

import datetime
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.signed import TITLE_FIELD
from gostreport.base.text import Text
from gostreport.calc.record import CASE_FILE, RECORD_FILE, dump_record
from gostreport.cases.case import Computed
from gostreport.cases.write import case_toml
from gostreport.document.model import Document
from gostreport.writers.fonts import FAMILY
from gostreport.writers.formats import Style
from gostreport.writers.html.page import html_for_pdf
from gostreport.writers.html.symbol_fonts import SYMBOL_FONTS, with_real_letter
from gostreport.writers.pdf import OWN_TEMPLATES, weasy

#: An element with the id `sign-<role>` becomes the signature field `<role>`.
_SIGNATURE_ANCHOR = "sign-"
#: One with the id `title-sign-<role>` becomes a text field, which that role's signature fills in.
_TITLE_ANCHOR = "title-sign-"
#: The attachments' date when the case has none: the clock must not reach the bytes.
_NO_DATE = "2000-01-01"
_PT_PER_PX = 0.75
_PRINTABLE, _READ_ONLY = 4, 1
_PACKAGED = {FAMILY, *(font.family for font in SYMBOL_FONTS)}

_OTHER_FONT = Text("в PDF попал посторонний шрифт {fonts}; {mend}", "the PDF would have another font, {fonts}; {mend}")
_OFFICE_FONT = Text(
    'в шаблонах {place} задайте шрифт "{family}", а текст в SVG переведите в кривые',
    'in the templates of {place}, use the font "{family}", and convert an SVG\'s text to curves',
)
_NO_FONT = Text(
    "шрифт программы не загрузился: укажите в TMPDIR (в Windows — TEMP) доступную папку с именем из латинских букв",
    "the packaged font did not load: set TMPDIR (TEMP on Windows) to a writable folder with a Latin name",
)
_CMYK = Text(
    "{place}: в шаблонах есть цвет CMYK, недопустимый в этом PDF/A; задайте его в RGB",
    "{place}: the templates have a CMYK colour, which this PDF/A may not; give it in RGB",
)


class Attachment(NamedTuple):
    """A file inside the PDF, and how it relates to the pages."""

    name: str
    text: str
    relationship: str


def attachments_of(computed: Computed, prefix: str = "") -> list[Attachment]:
    """Return the case and the record."""
    return [
        Attachment(prefix + CASE_FILE, case_toml(computed.case), "Source"),
        Attachment(prefix + RECORD_FILE, dump_record(computed.record), "Data"),
    ]


def document_pdf(document: Document, style: Style) -> bytes:
    """Typeset a document, with its cases and their records attached. The same input gives the same bytes."""
    weasyprint, page = weasy.load(), html_for_pdf(document, style)
    date = datetime.datetime.fromisoformat(document.fields.get("date", _NO_DATE))
    attachments: list[Attachment] = []
    for number, computed in enumerate(document.cases, 1):
        attachments += attachments_of(computed, f"{number}-" if document.kind == "comparison" else "")
    attachments += (Attachment(name, text, "Data") for name, text in document.attachments.items())
    options = {
        "pdf_variant": "pdf/a-3u",
        "attachments": [
            weasyprint.Attachment(
                string=text.encode(), name=name, description=name, created=date, modified=date, relationship=relation
            )
            for name, text, relation in attachments
        ],
    }
    with weasy.TYPESETTING, weasy.confined() as fetcher, weasy.stopped_clock(), weasy.writing_fonts():
        source = weasyprint.HTML(string=page, base_url="file:///", url_fetcher=fetcher)
        finisher = partial(_finish, templates=style.templates)
        data: bytes = source.write_pdf(font_config=weasy.font_configuration(), finisher=finisher, **options)
    return data


def _finish(document: Any, pdf: Any, templates: Path | None) -> None:
    import pydyf

    if others := sorted({font.family for font in document.fonts.values()} - _PACKAGED):
        mend = _OFFICE_FONT.fill(place=templates, family=FAMILY) if templates else _NO_FONT
        raise GostreportError(_OTHER_FONT.fill(fonts=", ".join(others), mend=mend))
    if templates:
        _keep_to_pdf_a([item for item in pdf.objects if isinstance(item, pydyf.Stream)], templates)
        pdf.info[OWN_TEMPLATES] = pydyf.String("own")

    # WeasyPrint lists each attachment twice, and takes a file's type from the host's own table.
    pdf.catalog["AF"] = pydyf.Array(dict.fromkeys(pdf.catalog.get("AF", ())))
    for item in pdf.objects:
        if isinstance(item, dict) and item.get("Type") == "/Filespec":
            kind = "json" if item["UF"].string.endswith(".json") else "toml"
            pdf.objects[int(item["EF"]["F"].split()[0])].extra["Subtype"] = f"/application#2f{kind}"
        if isinstance(item, dict) and "ToUnicode" in item:
            letters = pdf.objects[int(item["ToUnicode"].split()[0])]
            letters.stream = list(map(with_real_letter, letters.stream))
    _add_signature_fields(document, pdf)


def _keep_to_pdf_a(streams: list[Any], templates: Path) -> None:
    """PDF/A forbids asking a viewer to smooth a picture, and CMYK beside an sRGB profile."""
    for stream in streams:
        stream.extra.pop("Interpolate", None)
        painted = any(isinstance(line, bytes) and line.startswith(b"/DeviceCMYK ") for line in stream.stream)
        if painted or stream.extra.get("ColorSpace") == "/DeviceCMYK":
            raise GostreportError(_CMYK.fill(place=templates))


def _add_signature_fields(document: Any, pdf: Any) -> None:
    """All the fields must exist before the first signature, or adding one later would break it."""
    import pydyf

    places: dict[str, dict[str, Any]] = {}
    for page, reference in zip(document.pages, pdf.page_references, strict=True):
        for anchor, (left, top, right, bottom) in page.anchors.items():
            if anchor.startswith((_SIGNATURE_ANCHOR, _TITLE_ANCHOR)):
                box = [round(x * _PT_PER_PX, 3) for x in (left, page.height - bottom, right, page.height - top)]
                places.setdefault(anchor, {"Rect": pydyf.Array(box), "P": reference})
    fields = []
    roles = [it.removeprefix(_SIGNATURE_ANCHOR) for it in places if it.startswith(_SIGNATURE_ANCHOR)]
    for role in roles:
        fields.append(_add_widget(pdf, {"FT": "/Sig", "T": pydyf.String(role)} | places[_SIGNATURE_ANCHOR + role]))
        if on_title_page := places.get(_TITLE_ANCHOR + role):
            entries = {"FT": "/Tx", "T": pydyf.String(TITLE_FIELD + role), "Ff": _READ_ONLY, "DA": pydyf.String("0 g")}
            fields.append(_add_widget(pdf, entries | on_title_page))
    if fields:
        pdf.add_object(form := pydyf.Dictionary({"Fields": pydyf.Array(fields)}))
        pdf.catalog["AcroForm"] = form.reference


def _add_widget(pdf: Any, entries: dict[str, Any]) -> Any:
    """Put a blank widget on its page, and return its reference."""
    import pydyf

    left, bottom, right, top = entries["Rect"]
    size = pydyf.Array([0, 0, round(right - left, 3), round(top - bottom, 3)])
    pdf.add_object(blank := pydyf.Stream(extra={"Type": "/XObject", "Subtype": "/Form", "BBox": size}))
    look = {"F": _PRINTABLE, "AP": pydyf.Dictionary({"N": blank.reference})}
    pdf.add_object(widget := pydyf.Dictionary({"Type": "/Annot", "Subtype": "/Widget"} | entries | look))
    pdf.objects[int(entries["P"].split()[0])].setdefault("Annots", pydyf.Array()).append(widget.reference)
    return widget.reference
