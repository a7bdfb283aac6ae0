"""The named styles of a Word file, the numbering of its headings and lists, and its settings."""

from __future__ import annotations

from dataclasses import dataclass, replace

from markupsafe import Markup

from gostreport.base.text import Lang
from gostreport.document.layout import MM_PER_PT, SINGLE_SPACING, Layout
from gostreport.writers.docx.markup import Content, join, root, tag, twips, type_size

FONT, MATH_FONT = "Times New Roman", "Cambria Math"
#: In ems: the indent of a broken formula's later lines.
AGAIN = 1.5
#: In mm: a cell's margin on each side.
CELL_MARGIN = 1.2
_HEADINGS, _DASHES = 1, 2
_LOCALES = {"ru": "ru-RU", "en": "en-GB"}
#: Word knows its own styles by these names, whatever its language.
_BUILT_IN = {"Normal", "Body Text", "Title", "Subtitle", "List Bullet", "TOC Heading", "Strong", "Emphasis"}
_LOWER_CASE = {"Heading 1", "Heading 2", "Caption", "TOC 1", "TOC 2", "Header", "Footer"}


@dataclass(frozen=True)
class ParagraphStyle:
    """The size is in pt, the leading in ems, and other lengths in mm. `keep` holds it to the next paragraph."""

    size: float
    leading: float = SINGLE_SPACING
    before: float = 0
    after: float = 0
    left: float = 0
    right: float = 0
    first: float = 0
    align: str = "left"
    bold: bool = False
    italic: bool = False
    keep: bool = False
    parent: str = "Normal"
    outline: int | None = None
    #: The properties that Word wants between those of pagination and the spacing: numbering, borders, tabs.
    more: Markup | None = None

    @property
    def pitch(self) -> float:
        """The distance between its lines, in mm."""
        return self.size * self.leading * MM_PER_PT


Styles = dict[str, ParagraphStyle]


def style_id(name: str) -> str:
    """Return what the XML calls a style."""
    return name.replace(" ", "")


def paragraph_styles(layout: Layout) -> Styles:
    """Return each paragraph style by its name."""
    return {"Normal": ParagraphStyle(layout.body_size, parent="")} | _prose(layout) | _tables(layout)


def _prose(layout: Layout) -> Styles:
    strict, size = layout.strict, layout.body_size
    plain = ParagraphStyle(size, layout.leading)
    text = replace(plain, first=layout.indent, after=0 if strict else 1.5, align="both" if strict else "left")
    body = replace(text, parent="Body Text")
    minor = body if strict else replace(body, size=9.5, before=1, after=1)
    heading = replace(plain, first=layout.indent, bold=True, keep=True)
    part = replace(heading, size=layout.heading_size, before=6 if strict else 4, after=3 if strict else 1.5, outline=0)
    unnumbered = replace(part, before=0, first=0, align="center", parent="Heading 1", more=_numbered(0))
    caption = replace(plain, size=minor.size, before=2, after=0 if strict else 1, keep=True)
    centred = replace(plain, align="center")
    contents = replace(plain, more=tag("w:tabs", tag("w:tab", val="right", leader="dot", pos=twips(layout.text_width))))
    box = tag("w:pBdr", (border(side, 0.3, space=3) for side in ("top", "left", "bottom", "right")))
    return {
        "Body Text": text,
        "Title": replace(centred, size=layout.title_size, bold=True, after=4 if strict else 1),
        "Subtitle": replace(centred, size=layout.heading_size if strict else size),
        "Imprint": replace(centred, size=layout.table_size),
        "Long Title": ParagraphStyle(layout.heading_size, align="center", bold=True, after=4),
        "Title Page": ParagraphStyle(size, align="center"),
        "Approval": ParagraphStyle(size),
        "Heading 1": replace(part, more=_numbered(_HEADINGS)),
        "Heading 2": replace(
            heading, before=5 if strict else 3, after=2 if strict else 1, outline=1, more=_numbered(_HEADINGS, 1)
        ),
        "Unnumbered Heading": unnumbered,
        "TOC Heading": replace(unnumbered, outline=9),
        "TOC 1": contents,
        "TOC 2": replace(contents, left=5),
        "Legend": minor,
        "Remark": replace(minor, size=layout.small_size) if strict else minor,
        "Notice": replace(body, before=2, after=2, bold=True)
        if strict
        else replace(body, left=2.5, more=tag("w:pBdr", border("left", 1, space=4))),
        "Verdict": replace(body, before=2, after=2, left=1.3, right=1.3, bold=True, more=box),
        "List Heading": replace(body, before=0 if strict else 2, after=0 if strict else 0.5, bold=True, keep=True),
        "List Bullet": replace(body if strict else replace(body, left=4, first=-3, after=0.7), more=_numbered(_DASHES)),
        "Caption": caption,
        "Figure": ParagraphStyle(size, before=3 if strict else 1, align="center", keep=True),
        "Figure Caption": replace(caption, before=0, after=2, align="center", keep=False, parent="Caption"),
        "Header": ParagraphStyle(1),
        "Footer": ParagraphStyle(layout.frame_size, align="right"),
        "Title Block": ParagraphStyle(layout.frame_size, align="center"),
        "Spacer": ParagraphStyle(1),
    }


def _tables(layout: Layout) -> Styles:
    text = ParagraphStyle(layout.table_size, layout.table_leading)
    cell = replace(text, parent="Table Text")
    centred = replace(cell, align="center")
    # Word multiplies the height of a line with a fraction too, so formulas are single spaced.
    formula = replace(cell, size=layout.body_size, leading=SINGLE_SPACING, before=0.3, after=0.3)
    again = AGAIN * layout.body_size * MM_PER_PT
    return {
        "Table Text": text,
        "Table Centred": centred,
        "Table Value": replace(cell, align="right"),
        "Table Head": replace(centred, keep=True),
        "Table Group": replace(centred, italic=True, keep=True),
        "Table Note": replace(cell, size=layout.small_size),
        "Table Words": replace(centred, size=layout.table_size if layout.strict else 8.5),
        # A tall drawing table fits its page only if a value of several lines is set tight.
        "Long Value": replace(centred, size=layout.small_size, leading=1),
        "Deviation": replace(cell, size=layout.small_size if layout.strict else 7, leading=1),
        "Formula": formula,
        "Numbers": replace(formula, parent="Formula"),
        "Formula Continued": replace(formula, left=again, parent="Formula"),
    }


def clause_size(layout: Layout) -> float:
    """Return the size in pt of the source that follows a parameter's name."""
    return layout.small_size if layout.strict else 7.5


def border(side: str, millimetres: float, *, space: int = 0, line: str = "single") -> Markup:
    """Return one side's line; a width of 0 is no line."""
    if not millimetres:
        return tag(f"w:{side}", val="nil")
    return tag(f"w:{side}", val=line, sz=round(8 * millimetres / MM_PER_PT), space=space, color="000000")


def _numbered(list_id: int, level: int = 0) -> Markup:
    return tag("w:numPr", tag("w:ilvl", val=level), tag("w:numId", val=list_id))


def _indent(style: ParagraphStyle) -> Markup:
    first = {"hanging" if style.first < 0 else "firstLine": twips(abs(style.first))}
    return tag("w:ind", left=twips(style.left), right=twips(style.right), **first)


def _style(kind: str, name: str, *content: Content, parent: str = "", then: str = "") -> Markup:
    return tag(
        "w:style",
        tag("w:name", val=name.lower() if name in _LOWER_CASE else name),
        parent and tag("w:basedOn", val=style_id(parent)),
        then and tag("w:next", val=style_id(then)),
        kind != "table" and tag("w:qFormat"),
        *content,
        type=kind,
        default=1 if name == "Normal" else None,
        customStyle=None if name in _BUILT_IN | _LOWER_CASE else 1,
        styleId=style_id(name),
    )


def _paragraph_style(name: str, style: ParagraphStyle) -> Markup:
    line = round(240 * style.leading / SINGLE_SPACING)
    properties = tag(
        "w:pPr",
        tag("w:keepNext", val=int(style.keep)),
        (style.keep or name in ("Verdict", "Notice")) and tag("w:keepLines"),
        style.more,
        tag("w:spacing", before=twips(style.before), after=twips(style.after), line=line, lineRule="auto"),
        _indent(style),
        tag("w:jc", val=style.align),
        style.outline is not None and tag("w:outlineLvl", val=style.outline),
    )
    letters = tag("w:rPr", style.bold and tag("w:b"), style.italic and tag("w:i"), type_size(style.size))
    then = "Body Text" if style.outline is not None else ""
    return _style("paragraph", name, properties, letters, parent=style.parent, then=then)


def cell_margins(**margins: float) -> Markup:
    """Return the margins of a table's cells, given in mm."""
    return join(tag(f"w:{side}", w=twips(size), type="dxa") for side, size in margins.items())


def styles_xml(styles: Styles, layout: Layout, lang: Lang) -> Markup:
    """Return the part that defines the styles."""
    font = tag("w:rFonts", ascii=FONT, hAnsi=FONT, eastAsia=FONT, cs=FONT)
    letters = tag("w:rPr", font, type_size(layout.body_size), tag("w:lang", val=_LOCALES[lang]))
    lines = (border(side, 0.18) for side in ("top", "left", "bottom", "right", "insideH", "insideV"))
    # A strict row has its air in its height.
    ends = 0 if layout.strict else 0.4
    margins = cell_margins(top=ends, left=CELL_MARGIN, bottom=ends, right=CELL_MARGIN)
    grid = tag("w:tblPr", tag("w:tblBorders", lines), tag("w:tblCellMar", margins))
    paragraphs = tag("w:pPrDefault", tag("w:pPr", tag("w:widowControl")))
    return root(
        "w:styles",
        tag("w:docDefaults", tag("w:rPrDefault", letters), paragraphs),
        (_paragraph_style(name, style) for name, style in styles.items()),
        _style("character", "Strong", tag("w:rPr", tag("w:b"))),
        _style("character", "Emphasis", tag("w:rPr", tag("w:i"))),
        _style("character", "Variable", tag("w:rPr", tag("w:i"), tag("w:noProof"))),
        _style("character", "Clause", tag("w:rPr", tag("w:i"), type_size(clause_size(layout)))),
        _style("table", "Calculation Table", grid),
    )


def numbering_xml(styles: Styles) -> Markup:
    """Return the part that numbers the headings and puts a dash before the items of lists."""

    def level(depth: int, name: str, form: str, label: str) -> Markup:
        return tag(
            "w:lvl",
            tag("w:start", val=1),
            tag("w:numFmt", val=form),
            tag("w:pStyle", val=style_id(name)),
            tag("w:suff", val="space"),
            tag("w:lvlText", val=label),
            tag("w:lvlJc", val="left"),
            tag("w:pPr", _indent(styles[name])),
            ilvl=depth,
        )

    lists = {
        _HEADINGS: (level(0, "Heading 1", "decimal", "%1"), level(1, "Heading 2", "decimal", "%1.%2")),
        _DASHES: (level(0, "List Bullet", "bullet", "–"),),
    }
    multilevel = tag("w:multiLevelType", val="multilevel")
    return root(
        "w:numbering",
        (tag("w:abstractNum", multilevel, levels, abstractNumId=id) for id, levels in lists.items()),
        (tag("w:num", tag("w:abstractNumId", val=id), numId=id) for id in lists),
    )


def fonts_xml() -> Markup:
    """Return the list of typefaces, by which a program that lacks one picks a similar one."""
    return root("w:fonts", (tag("w:font", tag("w:family", val="roman"), name=name) for name in (FONT, MATH_FONT)))


def settings_xml(*, has_contents: bool) -> Markup:
    """Return the settings. Word offers to update the page numbers when it opens a file that has contents."""
    mode = tag("w:compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15)
    maths = (
        tag("m:mathFont", val=MATH_FONT),
        tag("m:brkBin", val="repeat"),
        tag("m:dispDef"),
        tag("m:defJc", val="left"),
    )
    return root(
        "w:settings",
        has_contents and tag("w:updateFields", val="true"),
        tag("w:compat", mode),
        tag("m:mathPr", maths),
        tag("w:doNotAutoCompressPictures"),
    )
