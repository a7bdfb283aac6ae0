"""Whether `verify` sees edited pages, and passes honest ones: python -m tools.benchmarks.page_edits DIR...

It takes the fixtures' sheets and those in the folders, which `sheets_of_releases.py` can fill with any release's.
"""

import itertools
import random
import re
import sys
from collections import Counter
from functools import cache
from pathlib import Path

from gostreport.records.stored import parse_sheet
from gostreport.records.verification.job import verify_bytes
from gostreport.version import __version__
from tests.support import FIXTURES
from tests.support.edits import Editor, redrawn_by_pdfium, saved_by_pdfium, saved_by_pyhanko

NUMBER = re.compile(r"[\s=≥≤<>−+]*[0-9][0-9.,°′″\s…−]*")
WORDS = {"правое": "левое", "левое": "правое", "right": "left", "left": "right", "I": "II", "II": "I", "III": "II"}
STATUSES = re.compile(r"(не )?(соблюдено|выполнено|замечание|провер\w+|pass|warning|fail|checked)|not checked", re.I)
#: In pt: the top of the smaller title block.
FOOT = 785


def numbers(editor, rows=None):
    """Return the places of the numbers in the cells that hold values, limits and sizes."""
    cells = []
    for page, row in rows or editor.rows():
        if len(row) > 1 and not row[0].text.startswith(("ГОСТ", "GOST")):
            is_check = STATUSES.fullmatch(row[-1].text) and len(row) > 3
            cells += [(page, it) for it in (row[-3:-1] if is_check else row[2:] if len(row) == 4 else row[-1:])]
    return [(page, it) for page, cell in cells for it in cell.letters if NUMBER.fullmatch(it.text)]


def drawing_numbers(editor):
    """A drawing table has three columns, a narrow one for the symbol among them."""
    return numbers(
        editor, [(at, it) for at, it in editor.rows() if len(it) == 3 and it[1].box.right - it[1].box.left < 45]
    )


def with_other_digit(editor, places, choose):
    place = choose.choice(places)
    text = place[1].text
    at = choose.choice([it.start() for it in re.finditer("[0-9]", text)])
    return editor.retyped(place, text[:at] + choose.choice("0123456789".replace(text[at], "")) + text[at + 1 :])


def digit(editor, choose):
    return with_other_digit(editor, numbers(editor), choose)


def drawing_digit(editor, choose):
    return with_other_digit(editor, drawing_numbers(editor), choose)


def another_rows_value(editor, choose):
    places = drawing_numbers(editor)
    place = choose.choice(places)
    return editor.retyped(place, choose.choice([it.text for _, it in places if it.text != place[1].text]))


def sign(editor, choose):
    places = [it for it in numbers(editor) if it[1].size > 8]
    place = choose.choice(choose.choice(([it for it in places if "−" in it[1].text] or places, places)))
    text = place[1].text
    return editor.retyped(place, text.replace("−", "", 1) if "−" in text else re.sub("(?=[0-9])", "−", text, count=1))


def word(editor, choose):
    place = choose.choice([(at, row[-1].letters[0]) for at, row in editor.rows() if row[-1].text in WORDS])
    return editor.retyped(place, WORDS[place[1].text])


def status(editor, choose):
    places = [(at, row[-1].letters[0]) for at, row in editor.rows() if STATUSES.fullmatch(row[-1].text)]
    place = choose.choice(places)
    return editor.retyped(place, choose.choice([it.text for _, it in places if it.text != place[1].text]))


def title_block(editor, choose):
    places = [(at, it) for at, page in enumerate(editor.pages) for it in page.loose if it.box.top > FOOT]
    return with_other_digit(editor, [it for it in places if re.search("[0-9]", it[1].text)], choose)


def figure(editor, choose):
    """A figure's labels are drawn letter by letter."""
    pairs = ((at, it) for at, page in enumerate(editor.pages) for it in itertools.pairwise(page.loose))
    return with_other_digit(editor, [(at, b) for at, (a, b) in pairs if a.text == "=" and b.text.isdigit()], choose)


def page_taken_out(editor, choose):
    return editor.without_page(choose.randrange(len(editor.pages)))


def paint(editor, choose):
    return editor.painted(choose.choice(numbers(editor)))


def annotation(editor, choose):
    subtype, names = choose.choice((("Widget", {"FT": "Tx"}), ("Widget", {"FT": "Sig"}), ("Link", {}), ("Stamp", {})))
    return editor.annotated(choose.choice(numbers(editor)), subtype, **names)


def hidden(editor, choose):
    return editor.wrapped(
        choose.choice(drawing_numbers(editor)), *choose.choice(((b"3 Tr", b"0 Tr"), (b"1 g", b"0 g")))
    )


def any_letter(editor, choose):
    """Only this release's words are compared."""
    if version_of(editor.pdf) != __version__:
        raise IndexError
    cells = [(at, it) for at, row in editor.rows() for cell in row for it in cell.letters]
    loose = [(at, it) for at, page in enumerate(editor.pages) for it in page.loose]
    place = choose.choice([it for it in cells + loose if re.search(r"[^\W\d]{3}", it[1].text)])
    return editor.retyped(place, re.sub(r"[^\W\d](?=[^\W\d]{2})", "", place[1].text, count=1))


EDITS = (digit, drawing_digit, another_rows_value, sign, word, status, title_block, figure, page_taken_out, paint)
EDITS += (annotation, hidden, any_letter, digit)
editor_of = cache(Editor)


def version_of(pdf):
    return parse_sheet(pdf, "sheet").record["version"]


def pages_of(pdf):
    return verify_bytes(pdf, "sheet", {}, ()).pages


def edited(sheets, count, seed):
    """Yield each edit's kind, its sheet's name and the finding. A sheet with no place for the edit is passed over."""
    choose = random.Random(seed)
    for edit in itertools.islice(itertools.cycle(EDITS), count):
        while True:
            name = choose.choice(sorted(sheets))
            try:
                pdf = edit(editor_of(sheets[name]), choose)
            except (IndexError, KeyError):
                continue
            yield edit.__name__, name, pages_of(pdf)
            break


def main(folders):
    files = [*FIXTURES.glob("*/*.pdf"), *(it for folder in folders for it in Path(folder).glob("*.pdf"))]
    sheets = {str(it): it.read_bytes() for it in files}
    print(len(sheets), "sheets:", dict(Counter(map(version_of, sheets.values()))))
    honest, edits = Counter(), Counter()
    savers = itertools.cycle((saved_by_pdfium, redrawn_by_pdfium, saved_by_pyhanko))
    for name, pdf in sheets.items():
        for save in (bytes, next(savers), next(savers)):
            honest[save.__name__, (found := pages_of(save(pdf))).status] += 1
            if found.status != "shown":
                print(name, save.__name__, found.to_dict())
    print(honest.total(), "honest:", dict(honest))
    for kind, name, found in edited(sheets, 300, seed=1):
        edits[version_of(sheets[name]), found.status] += 1
        if found.status != "differ":
            print(name, kind, found.to_dict())
    print(edits.total(), "edits:", dict(edits))


if __name__ == "__main__":
    main(sys.argv[1:])
