"""Whether a PDF's page is that of a gear's working drawing.

A drawing that this very program would make is compared text by text, each in its place. Another release may have had
another paper, scale and wording. So there only the title block is read by places, which GOST 2.104 fixes; the rest is
read in the order of drawing, in which a size is followed by its deviations, and a row's symbol by its value.
"""

from __future__ import annotations

import contextlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gostreport.base.errors import CaseError
from gostreport.base.escaping import one_line
from gostreport.base.text import LANGUAGES, Lang, Text, verbatim
from gostreport.calc.drawing import step
from gostreport.cases.case import Computed
from gostreport.document.drawing import stored_drawing, table_and_requirements
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import Document, DrawingRow, Table
from gostreport.document.title_block import drawing_form
from gostreport.records.pages.grid import RuledPages
from gostreport.records.pages.paint import Letters, Rectangle, read_paint
from gostreport.records.pages.printed import bare
from gostreport.records.pages.rows import texts_in
from gostreport.records.stored import StoredSheet, open_pdf
from gostreport.records.verification.cells import OTHER_TITLE_BLOCK, PageFindings
from gostreport.records.verification.findings import Finding, found, listed
from gostreport.writers.drawing.forms import PaperSize, box_on, title_boxes, turned_designation
from gostreport.writers.drawing.page import lay_out_page
from gostreport.writers.drawing.svg import drawing_context
from gostreport.writers.figures.labels import Label
from gostreport.writers.figures.plane import Bounds, bounds_of
from gostreport.writers.figures.svg import label_data
from gostreport.writers.fonts import width
from gostreport.writers.html.symbols import BAR

#: In ems: how far a letter's ink may stand out of its line, as an accent or an italic's tail does.
_OVERHANG = 0.2
_SCALE, _VIEW_SCALE = re.compile(r"[0-9.,]+:[0-9.,]+"), re.compile(r"\([0-9.,]+:[0-9.,]+\)$")
#: It stands for the scale in a title block, which may have been any.
_ANY_SCALE = "1:1"
_ITEM_NUMBER = re.compile(r"^[0-9]+\.\s+")
_NUMBER, _WORD = re.compile(r"[-−+±]?[0-9]+(?:[.,][0-9]+)?"), re.compile(r"[^\W\d]{4,}")
_FORMAT = re.compile(r"(Формат|Size)A[0-4]")

_NO_DOCUMENT = Text(
    "запись не воспроизводится, поэтому чертёж не сверен", "the record is not reproduced, so the page was not compared"
)
_NO_DRAWING = Text("по этому заданию чертёж не строится: {reason}", "this case gives no drawing: {reason}")
_PAGES = Text("страниц в файле: {count}, а у чертежа одна", "the file has {count} pages, and a drawing has one")
_OVERLAID = Text("поверх текста чертежа что-то наложено", "something lies over the drawing's text")
_VEILED = Text("текст скрыт, затенён или стоит на рисунке", "text is hidden, tinted or set on a picture")
_TITLE = Text("в свойствах файла другое наименование: «{title}»", "the file's properties give another name: “{title}”")
_ABSENT = Text("на чертеже нет или не на своём месте: {items}", "the drawing lacks, or has elsewhere: {items}")
_STRAY = Text("надписи не из этого чертежа: {items}", "texts that are no part of this drawing: {items}")
_IN_PLACE = Text("«{found}» вместо «{due}»", "“{found}” for “{due}”")
_DISORDER = Text("строки таблицы переставлены: {items}", "the table's rows are out of place: {items}")
_NUMBERING = Text("требования нумерованы не по порядку: {items}", "requirements are numbered out of order: {items}")
_LEFT_OUT = Text("не найдены и не сверены: {items}", "not found, and not compared: {items}")
_REWORDED = Text("эти слова не сверены: {items}", "these words were not compared: {items}")
_NO_PLACES = Text(
    "чертёж создан другим выпуском программы или по своим шаблонам, поэтому не сверены масштаб и места размеров",
    "another release or an office's templates laid the drawing out, so its scale and the places of its sizes "
    "were not compared",
)


def judge_drawing(
    stored: StoredSheet, ruled: RuledPages, computed: Computed | None, *, same_layout: bool, stamps_judged: bool
) -> Finding:
    """Judge a drawing's page. `same_layout` says that today's program made its record."""
    assert stored.gear
    if len(ruled.pages) != 1:
        return found("differ", _PAGES.fill(count=len(ruled.pages)))
    if ruled.pages[0].covered or (ruled.pages[0].stamped_over and not stamps_judged):
        return found("differ", _OVERLAID)
    if not computed:
        return found("partial", _NO_DOCUMENT)
    texts, paper = _read(stored.pdf)
    try:
        document = stored_drawing(computed, stored.gear, _language_of(texts))
        result = _in_their_places(texts, document) if same_layout else PageFindings()
        # An office's templates may have moved what the program laid out.
        by_places = same_layout and not (result.faults and ruled.own_templates)
        if not by_places:
            result = _in_any_layout(texts, paper, document)
    except CaseError as error:
        return found("differ", _NO_DRAWING.fill(reason=verbatim(error)))
    if stored.fields["title"] != " ".join(document.title.split()):
        result.faults.append(_TITLE.fill(title=one_line(stored.fields["title"], 80)))
    if ruled.pages[0].veiled:
        # What is faint is not read, and could stand beside a size.
        (result.gaps if ruled.own_templates else result.faults).append(_VEILED)
    if result.faults:
        return found("differ", *result.faults, *result.gaps)
    remarks = () if by_places else (_NO_PLACES,)
    is_partial = result.gaps or (same_layout and not by_places)
    return found("partial" if is_partial else "shown", *result.gaps, *remarks)


def _notes(text: Text, items: Iterable[object]) -> list[Text]:
    quoted = [one_line(it, 80) if isinstance(it, str) else it for it in items]
    return [text.fill(items=listed(quoted))] if quoted else []


def _read(pdf: bytes) -> tuple[list[Letters], PaperSize]:
    with open_pdf(pdf, "") as document, contextlib.closing(document[0]) as page:
        across, down = (round(it * MM_PER_PT) for it in page.get_size())
        return read_paint(page).letters, PaperSize("", across, down)


def _captions(lang: Lang) -> set[str]:
    """Return the words of a title block that nobody has filled in."""
    return {bare(box.text) for box in drawing_form({}, "", lang, material="", mass="", scale="").boxes if box.text}


def _language_of(texts: Sequence[Letters]) -> Lang:
    printed = {bare(it.text) for it in texts}
    return max(LANGUAGES, key=lambda lang: len(printed & _captions(lang)))


# Each text in its place.


def _in_their_places(texts: Sequence[Letters], document: Document) -> PageFindings:
    free, absent = list(texts), []
    for due in drawing_context(document)["texts"]:
        left, top, size = (it / MM_PER_PT for it in due["place"])
        length, air = width(due["text"], "Italic" if due["italic"] else "Regular") * size, _OVERHANG * size
        corners = (step((left, top), due["angle"], x, y) for x in (-air, length + air) for y in (-air, size + air))
        place, words = Rectangle(*bounds_of(corners)), bare(due["text"])
        near = (it for it in free if place.encloses(it.box, 0) and abs(it.size - size) < 0.03 * size)
        if same := next((it for it in near if bare(it.text) == words), None):
            free.remove(same)
        elif words:
            absent.append(due["text"])
    return PageFindings([*_notes(_ABSENT, absent), *_notes(_STRAY, (it.text for it in free))])


# In any layout.


class _ReadRow(NamedTuple):
    """A row of the table, and the texts of its symbol and its value."""

    name: str
    texts: list[Letters]


class _Unaccounted:
    """The texts that nothing has accounted for yet, in the order of drawing."""

    def __init__(self, texts: Iterable[Letters]) -> None:
        self.free = list(texts)

    def take(self, due: str, *, after: int = 0) -> list[Letters]:
        """Take the first unbroken run of texts that says this, but for a requirement's number and a view's scale."""
        words = _VIEW_SCALE.sub("", bare(due))
        starts = [at for at, it in enumerate(self.free) if it.order > after]
        for start in starts:
            said = ""
            for end in range(start, len(self.free)):
                text = self.free[end].text
                said += bare(text if said else _ITEM_NUMBER.sub("", text))
                if _VIEW_SCALE.sub("", said) == words:
                    taken = self.free[start : end + 1]
                    del self.free[start : end + 1]
                    return taken
                if not words.startswith(said):
                    break
        return []


def _in_any_layout(texts: Sequence[Letters], paper: PaperSize, document: Document) -> PageFindings:
    """A value or a user's word that differs is a fault. The program's own words may have been others."""
    result, reading = PageFindings(), _Unaccounted(texts)
    _take_title_block(reading, paper, document, result)
    table, requirements = table_and_requirements(document)
    lacking, sentences = _take_table(reading, table, result)
    typed = [bare(it).rstrip(".") for it in texts_in(document.cases[0].case.normalised())]
    result.gaps += _notes(_NUMBERING, _misnumbered(reading.free))
    for line in map(str, requirements.lines):
        if reading.take(line):
            continue
        if any(bare(line).rstrip(".") in it for it in typed):
            result.faults += _notes(_ABSENT, [line])
        sentences.append(line)
    # The longest first, lest a bare size take the number of one that has deviations.
    lacking += (it for it in sorted(_view_texts(document), key=len, reverse=True) if not reading.take(it))
    prose = _prose_among(reading.free) if sentences else []
    result.faults += _notes(_STRAY, (it.text for it in reading.free if it not in prose))
    if _numbers(_ITEM_NUMBER.sub("", it.text) for it in prose) - _numbers(sentences):
        result.faults += _notes(_STRAY, (it.text for it in prose))
    else:
        result.gaps += _notes(_REWORDED, (it.text for it in prose))
    # A later release may show a size that this drawing's release did not.
    result.gaps += _notes(_LEFT_OUT, [*lacking, *sentences])
    return result


def _take_title_block(reading: _Unaccounted, paper: PaperSize, document: Document, result: PageFindings) -> None:
    def take(place: Bounds) -> str:
        edges = place.left, paper.height - place.top, place.right, paper.height - place.bottom
        area = Rectangle(*(it / MM_PER_PT for it in edges))
        inside = [it for it in reading.free if area.holds(it.box.centre)]
        reading.free = [it for it in reading.free if it not in inside]
        return " ".join(it.text for it in inside)

    cells = [(turned_designation(paper), document.fields.get("designation", ""))]
    with_text = [it for it in title_boxes(document, _ANY_SCALE) if not it.id]
    for box in with_text:
        turned = Bounds(box.x, 297 - box.y, box.x + box.height, 297 - box.y + box.width)
        cells.append((turned if box.kind == "turned" else box_on(paper, box), box.text))
    wrong, captions = [], _captions(document.lang)
    for place, due in cells:
        said = take(place)
        if bare(said) == bare(due) or (due == _ANY_SCALE and _SCALE.fullmatch(bare(said))):
            continue
        if bare(due) in captions and _numbers([said]) == _numbers([due]):
            result.gaps += _notes(_LEFT_OUT, [due])
        else:
            wrong.append(_IN_PLACE.fill(found=one_line(said, 80), due=one_line(due, 80)))
    result.faults += _notes(OTHER_TITLE_BLOCK, wrong)
    reading.free = [it for it in reading.free if not _FORMAT.fullmatch(bare(it.text))]


def _take_table(reading: _Unaccounted, table: Table, result: PageFindings) -> tuple[list[str], list[str]]:
    """Take the rows, which must keep their order and their lines. Return the values and the names that are absent."""
    rows, values, names = list[_ReadRow](), [], []
    due_rows = [it for group in table.groups for it in group.rows if isinstance(it, DrawingRow)]
    for row in due_rows:
        # A chord's bar is a line.
        symbol = row.symbol if row.symbol == "—" else _spelled(Label(row.symbol.replace(BAR, ""), "", 1))
        name, value = str(row.name), symbol + row.value + row.upper + row.lower
        after = rows[-1].texts[-1].order if rows else 0
        named = reading.take(name + value, after=after)
        if texts := named or reading.take(value, after=after):
            rows.append(_ReadRow(name, texts))
        else:
            values.append(value)
        if not named:
            names.append(name)
    moved = [lower.name for upper, lower in pairwise(rows) if not _is_below(lower.texts, upper.texts)]
    result.faults += _notes(_DISORDER, moved)
    return values, names


def _is_below(lower: Sequence[Letters], upper: Sequence[Letters]) -> bool:
    return min(it.box.centre[1] for it in lower) > max(it.box.centre[1] for it in upper)


def _misnumbered(texts: Sequence[Letters]) -> list[str]:
    """Return the requirements that break the count. That is no fault: a line that goes on may begin with a number."""
    numbered = (it.text for it in texts if _ITEM_NUMBER.match(it.text))
    return [text for number, text in enumerate(numbered, 1) if not text.startswith(f"{number}.")]


def _view_texts(document: Document) -> Iterator[str]:
    """What a label says does not depend on the scale, so today's layout serves to list them."""
    page = lay_out_page(document)
    for view in filter(None, (page.section, page.detail)):
        yield from ("".join(map(_spelled, note.lettering)) for note in view.figure.notes)
    yield from map(_spelled, page.notes.labels)


def _spelled(label: Label) -> str:
    return "".join(text for text, _, _ in label_data(label)["pieces"])


def _prose_among(texts: Sequence[Letters]) -> list[Letters]:
    """Return the texts that have a word, each with the lines that go on below it."""
    prose: list[Letters] = []
    for it in texts:
        goes_on = prose and abs(it.box.left - prose[-1].box.left) < 2 and 0 < it.baseline - prose[-1].baseline < 20
        if goes_on or _WORD.search(it.text):
            prose.append(it)
    return prose


def _numbers(texts: Iterable[str]) -> Counter[str]:
    return Counter(number for text in texts for number in _NUMBER.findall(text))
