"""A document as a Word file, to be edited or pasted into an explanatory note."""

from __future__ import annotations

from gostreport.document.model import Document
from gostreport.version import __version__
from gostreport.writers.docx.body import Body
from gostreport.writers.docx.drawings import Shapes
from gostreport.writers.docx.frame import Page
from gostreport.writers.docx.package import Package
from gostreport.writers.docx.pages import Ruler
from gostreport.writers.docx.pictures import logo_picture
from gostreport.writers.docx.styles import fonts_xml, numbering_xml, paragraph_styles, settings_xml, styles_xml
from gostreport.writers.formats import Style

#: Word refuses a file with a longer property.
_LONGEST_PROPERTY = 255


def document_docx(document: Document, style: Style) -> bytes:
    """Return a document as a .docx. The same input gives the same bytes."""
    package, layout = Package(), document.layout
    styles, drawings = paragraph_styles(layout), Shapes(package.add_png)
    page = Page(document, drawings, package.add_margin)
    body = Body(document, Ruler(styles, layout), page, drawings, logo_picture(style.templates))
    xml = body.xml()
    package.add("styles", styles_xml(styles, layout, document.lang))
    package.add("numbering", numbering_xml(styles))
    package.add("fontTable", fonts_xml())
    package.add("settings", settings_xml(has_contents=body.contents is not None))
    title = f"{document.fields.get('designation', '')} {document.title}".strip()[:_LONGEST_PROPERTY]
    properties = {"title": title, "description": f"gostreport {__version__}", "language": document.lang}
    if "keywords" in document.fields:
        properties["subject"] = document.fields["keywords"]
    return package.finish(xml, properties)
