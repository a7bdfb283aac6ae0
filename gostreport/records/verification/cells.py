"""Whether a PDF's pages are those of the document that should be there.

A document that this very program would make is compared word for word. One that another release worded, or that an
office's templates arranged, is compared by its numbers; the finding says what that leaves out.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from gostreport.base.escaping import one_line
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.calc.checks import STATUS_WORDS
from gostreport.calc.record import Record
from gostreport.document.model import CheckRow, Document
from gostreport.records.pages.expected import DueRow, due_tables, due_text
from gostreport.records.pages.grid import RuledPages
from gostreport.records.pages.printed import Printed, PrintedRow, bare, read_printed
from gostreport.records.pages.rows import texts_in
from gostreport.records.releases import verdict_sentences
from gostreport.records.verification.findings import listed
from gostreport.records.verification.matching import ByNumbers, Matching, is_word_for_word, match_in_order

#: What only the writer knows: a figure's scale, and the dots and the page of a line of the contents.
_SCALE, _LEADER = re.compile(r"\([0-9.,]+:[0-9.,]+\)"), re.compile(r"(?:\.\s*){4,}[0-9]+")
#: The title page's blank for a date.
_BLANK_DATE = "«»20"
_LABEL = re.compile(r"=([-−+0-9.,°′″]*)")
_QUOTED = 80

_NO_PAGES = Text("не хватает страниц: {items}", "pages are missing: {items}")
_OTHER_COUNT = Text(
    "страниц в файле: {count}, а в документе указано: {stated}", "the file has {count} pages, but states {stated}"
)
_OTHER_NUMBERS = Text("номера страниц идут не по порядку: {items}", "the pages are numbered out of order: {items}")
_VEILED = Text(
    "текст скрыт, затенён или стоит на рисунке на страницах: {items}",
    "text is hidden, tinted or set on a picture on the pages: {items}",
)
OTHER_TITLE_BLOCK = Text("основная надпись отличается: {items}", "the title block differs: {items}")
_IN_PLACE = Text("«{found}» вместо «{due}» на с. {page}", "“{found}” for “{due}” on page {page}")
_OTHER_FRAME = Text(
    "основная надпись и номер страницы не найдены и не сверены на страницах: {items}",
    "the title block and the page's number were not found, and not compared, on the pages: {items}",
)
_NO_TABLES = Text(
    "таблицы не найдены и не сверены по ячейкам: {items}",
    "tables that are missing, or were not compared cell by cell: {items}",
)
_ROWS = Text(
    "в таблице «{table}» изменены или отсутствуют строки: {items}", "“{table}” lacks or alters the rows: {items}"
)
ROWS_LEFT_OUT = Text("строки, которые опущены или округлены: {items}", "rows that are left out or rounded: {items}")
_STRAY_ROWS = Text("строки не из этого документа: {items}", "rows that are no part of this document: {items}")
_ON_PAGE = Text("«{text}» на с. {page}", "“{text}” on page {page}")
_CAPTION = Text("таблица «{table}» стоит под другим заголовком", "the table “{table}” stands under another caption")
_STATUS = Text("итог проверки изменён: {items}", "a check's status is altered: {items}")
_NO_TEXT = Text("на страницах нет текста: {items}", "the pages lack the text: {items}")
_STRAY_TEXT = Text("текст не из этого документа: {items}", "text that is no part of this document: {items}")
_FIGURE = Text("на рисунке другое значение: {items}", "a figure gives another value: {items}")
OTHER_VERDICT = Text("на страницах другой итог: «{verdict}»", "the pages state another verdict: “{verdict}”")
_OWN_TEMPLATES = Text(
    "лист оформлен по своим шаблонам организации; наименования, формулы и текст вне таблиц не сверены",
    "an office's own templates made the sheet; its names, its formulas and its other text were not compared",
)
_OTHER_WORDS = Text(
    "лист создан другим выпуском программы, поэтому не сверены слова: наименования, описания, формулы в буквах, "
    "примечания и заключение, кроме итога",
    "another release worded the sheet, so its words were not compared: names, descriptions, formulas in symbols, "
    "notes, and the conclusion other than its verdict",
)


@dataclass
class PageFindings:
    """What differs; what could not be compared; and what was left out because another release worded it."""

    faults: list[Text] = field(default_factory=list)
    gaps: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)


def language_of(ruled: RuledPages, record: Record) -> Lang:
    """A record does not say in which language it was printed, but it has each name in both."""
    cells = (it for page in ruled.pages for row in page.rows for cell in row for it in cell.letters)
    text = bare("".join(it.text for it in (*cells, *(it for page in ruled.pages for it in page.loose))))
    names = [it["name"] for it in record["values"].values() if isinstance(it.get("name"), dict)]
    return max(LANGUAGES, key=lambda lang: sum(bare(it.get(lang)) in text for it in names))


def check_cells(ruled: RuledPages, document: Document, record: Record, *, same_words: bool) -> PageFindings:
    """Hold the pages against a document of any kind. `same_words` says that today's program made its record."""
    printed = read_printed(ruled.pages, document, labels=same_words and not ruled.own_templates)
    found = PageFindings(list(_missing_pages(printed, len(ruled.pages))))
    cells = (_IN_PLACE.fill(page=page, found=_brief(it), due=_brief(due)) for page, it, due in printed.wrong_cells)
    _add(found.faults, OTHER_TITLE_BLOCK, cells)
    _add(found.gaps, _VEILED, [it.number for it in ruled.pages if it.veiled])
    _add(found.gaps, _OTHER_FRAME, printed.other_frames)
    if same_words:
        differences = [*_rows_word_for_word(printed, document), *_text_word_for_word(printed, document)]
        if not ruled.own_templates:
            return PageFindings([*found.faults, *differences, *found.gaps])
        if not differences:
            return found
    _rows_by_numbers(printed, document, record, found)
    found.faults += (OTHER_VERDICT.fill(verdict=it) for it in _other_verdicts(printed, record))
    _add(found.faults, _FIGURE, _other_labels(printed, document))
    if ruled.own_templates:
        found.gaps.append(_OWN_TEMPLATES)
    else:
        found.remarks.append(_OTHER_WORDS)
    return found


def _add(notes: list[Text], text: Text, items: Iterable[object], **more: object) -> None:
    if items := list(items):
        notes.append(text.fill(items=listed(items), **more))


def _brief(text: object) -> str:
    words = " ".join(one_line(text).split())
    return words if len(words) <= _QUOTED else f"{words[: _QUOTED // 2]}…{words[-_QUOTED // 2 :]}"


def _missing_pages(printed: Printed, count: int) -> Iterator[Text]:
    numbers = list(printed.numbers.values())
    stated = next((it for it in printed.counts if it != str(count)), None)
    last = max((int(it) for it in (*numbers, *printed.counts) if re.fullmatch("[0-9]{1,4}", it)), default=0)
    if last > count:
        # A title page bears no number.
        unnumbered = {str(page) for page in range(1, count + 1) if page not in printed.numbers}
        yield _NO_PAGES.fill(items=listed(it for it in range(1, last + 1) if str(it) not in {*numbers, *unnumbered}))
    elif any(number != str(page) for page, number in printed.numbers.items()):
        yield _OTHER_NUMBERS.fill(items=listed(map(_brief, numbers)))
    if stated is not None:
        yield _OTHER_COUNT.fill(count=count, stated=_brief(stated))


def _found(matchings: list[Matching]) -> list[Matching]:
    return [it for it in matchings if it.is_found]


def _quoted(rows: Iterable[PrintedRow]) -> Iterator[Text]:
    return (_ON_PAGE.fill(text=_brief(row), page=row.page) for row in rows)


def _names(rows: Iterable[DueRow]) -> Iterator[str]:
    return (_brief(row.name) for row in rows)


# Word for word.


def _rows_word_for_word(printed: Printed, document: Document) -> list[Text]:
    tables, notes = list(due_tables(document)), list[Text]()
    heads = list(dict.fromkeys(head for table in tables for head in table.heads))
    rows: list[PrintedRow] = []
    captions, before = [], ""
    for row in printed.rows:
        before += row.before
        if not any(is_word_for_word(head, row) for head in heads):
            rows.append(row)
            captions.append(before)
            before = ""
    matchings = match_in_order(tables, rows, is_word_for_word)
    _add(notes, _NO_TABLES, (it.table.title for it in matchings if not it.is_found))
    for it in _found(matchings):
        _add(notes, _ROWS, _names(it.absent), table=it.table.title)
        if it.places and not it.absent and bare(it.table.caption) not in captions[min(it.places)]:
            notes.append(_CAPTION.fill(table=it.table.title))
    taken = {place for it in matchings for place in it.places}
    _add(notes, _STRAY_ROWS, _quoted(row for place, row in enumerate(rows) if place not in taken))
    return notes


def _text_word_for_word(printed: Printed, document: Document) -> list[Text]:
    text, absent = bare(_LEADER.sub("", "\n".join(printed.runs))), []
    pieces = [(bare(it), it) for it in due_text(document)]
    for piece, words in sorted(pieces, key=lambda it: len(it[0]), reverse=True):
        if piece not in text:
            absent.append(_brief(words))
        elif piece:
            text = text.replace(piece, "\0", 1)
    rest = _SCALE.sub("", text).replace(_BLANK_DATE, "").split("\0")
    notes: list[Text] = []
    _add(notes, _NO_TEXT, absent)
    _add(notes, _STRAY_TEXT, (_brief(it) for it in rest if it))
    return notes


# By the numbers.


def _rows_by_numbers(printed: Printed, document: Document, record: Record, found: PageFindings) -> None:
    by_numbers, rows = ByNumbers(document, record, document.cases[0].record), printed.rows
    tables = [table for table in map(by_numbers.kept, due_tables(document)) if table.rows]
    matchings = match_in_order(tables, rows, by_numbers.fits)
    free = _match_out_of_order(matchings, rows, by_numbers)
    stray = {at for at in free if not _says_nothing_new(rows[at], document)}
    left_out: list[DueRow] = []
    for it in _found(matchings):
        near = [at for at in stray if it.reaches(at)]
        if it.table.kind in ("drawing", "checks", "signers", "changes"):
            altered = it.absent
        else:
            rounded = [due for due in it.absent if any(by_numbers.fits(due, rows[at], rounded=True) for at in near)]
            altered = [due for due in it.absent if due not in rounded and len(near) > len(rounded)]
            # Each release has its own choice of the main dimensions.
            left_out += rounded if it.table.kind == "summary" else it.absent
        _add(found.faults, _ROWS, _names(altered), table=it.table.title)
    found.faults += _other_captions(matchings, rows)
    _add(found.faults, _STATUS, _names(_other_statuses(matchings, rows, document.lang)))
    _add(found.gaps, _NO_TABLES, (it.table.title for it in matchings if not it.is_found))
    _add(found.gaps, ROWS_LEFT_OUT, _names(left_out))
    _add(found.gaps, _STRAY_ROWS, _quoted(rows[at] for at in sorted(stray)))


def _match_out_of_order(matchings: list[Matching], rows: list[PrintedRow], by_numbers: ByNumbers) -> set[int]:
    """Find the rows that a release had in another place, and return the places of the printed rows that are left."""
    free = set(range(len(rows))) - {place for it in matchings for place in it.places}
    # Only a drawing table's order is a part of what it says.
    movable = [it for it in _found(matchings) if it.table.kind != "drawing"]
    for it in movable:
        for due in list(it.absent):
            if (place := next((at for at in sorted(free) if by_numbers.fits(due, rows[at])), None)) is not None:
                it.absent.remove(due)
                it.places[place] = due
                free.remove(place)
    return free


def _says_nothing_new(row: PrintedRow, document: Document) -> bool:
    """Whether a row is a head, a subheading or a cited standard, or gives a row of the sheet its own values."""
    if len(row.texts) == 1 or row.texts[0].startswith(("ГОСТ", "GOST")):
        return True
    if not re.search("[0-9]", "".join(row.texts)) and (row.is_first or len(row.texts) > 3):
        return True
    rows = (it for case in document.cases for it in case.sheet.rows() if bare(it.symbol) == row.texts[1])
    return any([bare(cell.print(document.lang)) for cell in it.cells] == row.texts[2:] for it in rows)


def _other_captions(matchings: list[Matching], rows: list[PrintedRow]) -> Iterator[Text]:
    """One gear's table must not stand under the other's name."""
    drawings = [it for it in matchings if it.table.kind == "drawing"]
    for it in drawings:
        if not it.places:
            continue
        caption = rows[min(it.places)].before
        if any(caption.endswith(bare(other.table.title)) for other in drawings if other.table.title != it.table.title):
            yield _CAPTION.fill(table=it.table.title)


def _other_statuses(matchings: list[Matching], rows: list[PrintedRow], lang: Lang) -> Iterator[DueRow]:
    """Whatever a release called the statuses, it had one word for each, and no word for two."""
    checks = [(due, rows[at].texts[-1]) for it in matchings for at, due in it.places.items()]
    said = [(due, word, bare(due.source.verdict)) for due, word in checks if isinstance(due.source, CheckRow)]
    today = {bare(it.say(lang)) for it in STATUS_WORDS.values()}
    words, meanings = defaultdict(set), defaultdict(set)
    for _, word, status in said:
        words[status].add(word)
        meanings[word].add(status)
    for due, word, status in said:
        if word != status and (word in today or len(words[status]) > 1 or len(meanings[word]) > 1):
            yield due


def _other_verdicts(printed: Printed, record: Record) -> list[str]:
    """Return the printed verdicts that are not the record's. A user's remark may quote one, beside the true one."""
    text = bare("".join(printed.runs))
    said = {sentence: verdict for verdict, sentence in verdict_sentences() if bare(sentence) in text}
    others = [sentence for sentence, verdict in said.items() if verdict != record["verdict"]]
    typed = bare("".join(texts_in(record["case"]))) if len(others) < len(said) else ""
    return [it for it in others if text.count(bare(it)) > typed.count(bare(it))]


def _other_labels(printed: Printed, document: Document) -> Iterator[str]:
    """Yield the dimensions of figures that are not the sheet's. Only a figure is drawn letter by letter."""
    values = defaultdict(set)
    for computed in document.cases:
        for cell in computed.sheet.cells.values():
            if cell.symbol:
                values[bare(cell.symbol)].add(bare(cell.print(document.lang)))
    text = "".join(bare(run) if len(run.strip()) <= 1 else "\0" for run in printed.runs)
    for label in _LABEL.finditer(text):
        symbol = max((it for it in values if text.endswith(it, 0, label.start())), key=len, default="")
        if symbol and label[1] and label[1] not in values[symbol]:
            yield f"{symbol} = {label[1]}"
