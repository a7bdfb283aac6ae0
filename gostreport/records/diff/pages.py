"""Compares two PDFs' pages as closely as their records and languages allow."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, groupby
from typing import NamedTuple

from gostreport.base.text import Text
from gostreport.records.diff.changes import Passage, PrintChange, ReportDiff
from gostreport.records.diff.sources import Loaded
from gostreport.records.pages.furniture import mark_furniture
from gostreport.records.pages.rows import RowFinder, SoughtRow
from gostreport.records.pages.text import TextLine, read_pages

_DATES = (r"[0-9]{4}-[0-9]{2}-[0-9]{2}", r"[0-9]{2}\.[0-9]{2}\.(?:[0-9]{4}|[0-9]{2})")
_LANGUAGES = Text(
    "Листы на разных языках: на страницах сравнены строки и числа, но не текст.",
    "The sheets are in different languages: the pages' rows and numbers are compared, but not their words.",
)
_REWORDED = Text(
    "Листы созданы разными версиями программы: изменения формулировок не учитываются. --accept обновит эталон.",
    "The sheets are from different versions of the program, so changes of wording are not counted. --accept updates "
    "the baseline.",
)


def ignored_text(old: Loaded, new: Loaded) -> re.Pattern[str]:
    """Match what is no difference on a page: a date, or either side's version of the program."""
    versions = {str(side.results.record.get("version", "")) for side in (old, new)} - {""}
    choices = "|".join([*map(re.escape, sorted(versions, key=len, reverse=True)), *_DATES])
    return re.compile(rf"(?<![0-9])(?<![0-9]\.)(?:{choices})(?!\.?[0-9])")


def compare_pages(found: ReportDiff, old: Loaded, new: Loaded) -> bool:
    """Add what differs on the pages to what differs in the records. Return whether both are in one language.

    Where the records differ, the pages' text would only say it all again, so then just the rows are looked for.
    """
    assert old.pdf and new.pdf
    if old.pdf == new.pdf:
        return True
    ignored, agree = ignored_text(old, new), found.status == "same"
    old_lines, new_lines = read_pages(old.pdf, old.label).lines, read_pages(new.pdf, new.label).lines
    before, after = (
        RowFinder(ignored.sub(" ", "\n".join(line.text for line in lines)), side.results.record)
        for side, lines in ((old, old_lines), (new, new_lines))
    )
    one_language = before.lang == after.lang
    if not one_language:
        found.notes.append(_LANGUAGES)
    elif agree:
        mark_furniture(old_lines)
        mark_furniture(new_lines)
        passages = changed_passages(old_lines, new_lines, ignored, numbers=not found.tolerated)
        one_version = old.results.record.get("version") == new.results.record.get("version")
        found.passages += (it for it in passages if one_version or not it.is_rewording)
        if len(found.passages) < len(passages):
            found.reworded = True
            found.notes.append(_REWORDED)
    # Counting also catches what is printed so often that it passes for furniture.
    counting = agree and not found.tolerated and not found.passages
    for entry in (*new.results.values.values(), *new.results.checks.values()):
        if old_row := before.rows.get(key := (entry.kind, entry.id)):
            new_row = after.rows[key]
            counts = _times(before, old_row), _times(after, new_row)
            # A row came or went only if it is surely on one side, and not only as a part of a longer name.
            came_or_went = 0 in counts and (before.is_named(old_row) if counts[0] else after.is_named(new_row))
            if counts[0] != counts[1] and (came_or_went or (counting and entry.kind == "value" and _is_fine(new_row))):
                found.printed.append(PrintChange(entry, *counts))
    return one_language


def _is_fine(row: SoughtRow) -> bool:
    # 3,0000 counts as any 3 does, such as that of a table which goes on over more pages.
    return bool(row.number and row.number.is_fine and row.number.value % 1)


def _times(finder: RowFinder, row: SoughtRow) -> int:
    """Return how often a row's number is printed: 0 without its name, and at most 1 for a short one."""
    count = finder.count(row) if any(map(finder.has, row.names.values())) else 0
    return count if _is_fine(row) else min(count, 1)


# What two PDFs say, however their lines and pages are broken and wherever their figures fall.

#: Words, numbers with their sign, and relations. Brackets, roots and fraction bars are drawn rather than written.
_WORD = re.compile(r"[^\W\d_]+|−?[0-9]+(?:[.,][0-9]+)*|[°′″+−≤≥<>]")
#: A formula that is broken at one of these repeats it on its next line.
_SIGNS = frozenset("+−≤≥<>")
#: A run of this many words is no coincidence. A shorter one that stands elsewhere may be a value in the wrong cell.
_RUN = 12
#: The search for moved passages takes quadratic time, and is given up after this many.
_MOST_MOVES = 60
_QUOTED = 300


class _Words:
    """A document's content as one run of words, each with the index of its line. A span is a range of them."""

    def __init__(self, lines: Sequence[TextLine], ignored: re.Pattern[str]) -> None:
        self.lines, self.by_line = lines, [_WORD.findall(ignored.sub(" ", line.text)) for line in lines]
        self.words: list[tuple[str, int]] = []
        for index, (line, texts) in enumerate(zip(lines, self.by_line, strict=True)):
            if texts and not line.optional:
                repeated = texts[0] in _SIGNS and self.words and self.words[-1][0] == texts[0]
                self.words += ((text, index) for text in (texts[1:] if repeated else texts))

    def texts(self, span: Iterable[int]) -> list[str]:
        return [self.words[index][0] for index in span]

    def line(self, index: int) -> int:
        if index < 0:
            return -1
        return self.words[index][1] if index < len(self.words) else len(self.lines)

    def starts_line(self, index: int) -> bool:
        return self.line(index) != self.line(index - 1)

    def whole_lines(self, span: range) -> range:
        """Widen a span to the ends of its lines. An empty one between two lines stays empty."""
        start = next(filter(self.starts_line, range(span.start, -1, -1)))
        return range(start, next(filter(self.starts_line, range(span.stop, len(self.words) + 1))))

    def furniture(self, span: range) -> list[list[str]]:
        """Return the words of each optional line in and beside a span."""
        around = range(self.line(span.start - 1) + 1, self.line(span.stop))
        return [self.by_line[index] for index in around if self.lines[index].optional]

    def page(self, span: range) -> int:
        return self.lines[self.line(min(span.start, len(self.words) - 1))].page if self.words else 1

    def quote(self, span: range) -> str:
        """Return the lines that a span touches, as they are printed; of a long passage, both ends."""
        text = " ".join(self.lines[index].text for index in dict.fromkeys(map(self.line, self.whole_lines(span))))
        return text if len(text) <= _QUOTED else f"{text[: _QUOTED * 2 // 3]} … {text[-_QUOTED // 3 :]}"


class _Hunk(NamedTuple):
    old: range
    new: range


def changed_passages(
    old_lines: Sequence[TextLine], new_lines: Sequence[TextLine], ignored: re.Pattern[str], *, numbers: bool
) -> list[Passage]:
    """Return the passages that differ, leaving out what `ignored` matches, and the digits unless `numbers`."""
    ignored = ignored if numbers else re.compile(f"{ignored.pattern}|−?[0-9][0-9.,]*")
    old, new = _Words(old_lines, ignored), _Words(new_lines, ignored)
    if (hunks := list(_real_hunks(old, new))) and _drop_moves(old, new, hunks):
        hunks = list(_real_hunks(old, new))
    passages = [_passage(old, new, _with_its_line(old, new, span)) for span, _ in _clusters(hunks, 4)]
    passages += (Passage(line.page, line.page, line.text, "") for line in _lost_furniture(old, new))
    passages += (Passage(line.page, line.page, "", line.text) for line in _lost_furniture(new, old))
    return passages


def _passage(old: _Words, new: _Words, hunk: _Hunk) -> Passage:
    before, after = ([it for it in words if not it.isalpha()] for words in (old.texts(hunk.old), new.texts(hunk.new)))
    is_rewording = bool(hunk.old and hunk.new) and before == after
    return Passage(old.page(hunk.old), new.page(hunk.new), old.quote(hunk.old), new.quote(hunk.new), is_rewording)


def _hunks(old: _Words, new: _Words) -> Iterator[_Hunk]:
    """Match whole lines first, which is quick, and then the words of the lines that are left."""
    lines = [[tuple(it.texts(line)) for _, line in groupby(range(len(it.words)), it.line)] for it in (old, new)]
    old_at, new_at = (list(accumulate(map(len, side), initial=0)) for side in lines)
    for tag, a, b, c, d in SequenceMatcher(None, lines[0], lines[1], autojunk=False).get_opcodes():
        if tag != "equal":
            before, after = range(old_at[a], old_at[b]), range(new_at[c], new_at[d])
            steps = SequenceMatcher(None, old.texts(before), new.texts(after), autojunk=False).get_opcodes()
            yield from (_Hunk(before[i:j], after[k:m]) for step, i, j, k, m in steps if step != "equal")


def _clusters(hunks: Iterable[_Hunk], gap: int) -> list[tuple[_Hunk, list[_Hunk]]]:
    """Group the hunks that fewer than `gap` words part, and return each group after the hunk that spans it."""
    groups: list[list[_Hunk]] = []
    for hunk in hunks:
        if not groups or hunk.old.start - groups[-1][-1].old.stop >= gap:
            groups.append([])
        groups[-1].append(hunk)
    return [(_Hunk(*(range(a.start, b.stop) for a, b in zip(it[0], it[-1], strict=True))), it) for it in groups]


def _with_its_line(old: _Words, new: _Words, hunk: _Hunk) -> _Hunk:
    """Where only a part of a line came or went, take in the words beside it, so that both sides have a line to show."""
    if hunk.old and hunk.new:
        return hunk
    side, span = (old, hunk.old) if hunk.old else (new, hunk.new)
    before, after = int(not side.starts_line(span.start)), int(not side.starts_line(span.stop))
    sides = ((len(old.words), hunk.old), (len(new.words), hunk.new))
    return _Hunk(*(range(max(it.start - before, 0), min(it.stop + after, end)) for end, it in sides))


def _real_hunks(old: _Words, new: _Words) -> Iterator[_Hunk]:
    """Drop the hunks that only spaces and page furniture make. Neighbours may cancel, so they are tried together."""
    for span, cluster in _clusters(_hunks(old, new), _RUN):
        if not _is_layout(old, new, span):
            yield from (hunk for hunk in cluster if not _is_layout(old, new, hunk))


def _is_layout(old: _Words, new: _Words, hunk: _Hunk) -> bool:
    """Whether the two sides have the same letters, but for what the other side takes for furniture at this place."""

    def letters(side: _Words, span: range, furniture: list[list[str]]) -> str:
        text = f" {' '.join(side.texts(span))} "
        for words in furniture:
            text = text.replace(f" {' '.join(words)} ", " ", 1)
        return text.replace(" ", "")

    without_furniture = letters(old, hunk.old, new.furniture(hunk.new)) == letters(
        new, hunk.new, old.furniture(hunk.old)
    )
    return without_furniture or letters(old, hunk.old, []) == letters(new, hunk.new, [])


def _drop_moves(old: _Words, new: _Words, hunks: list[_Hunk]) -> bool:
    """Take out of both sides the passages that only stand elsewhere, and return whether there were any.

    A figure's labels are drawn last on their page, so a page break alone moves them through the text.
    """
    spans = [span for span, _ in _clusters(hunks, _RUN)]
    old_at = sorted({index for span in spans for index in old.whole_lines(span.old)})
    new_at = sorted({index for span in spans for index in new.whole_lines(span.new)})
    lost, gained = old.texts(old_at), new.texts(new_at)
    moves = []
    for _ in range(_MOST_MOVES):
        a, b, size = SequenceMatcher(None, lost, gained, autojunk=False).find_longest_match()
        if size < 2:
            break
        before, after = old_at[a : a + size], new_at[b : b + size]
        if size >= _RUN or (_is_phrase(old, before) and _is_phrase(new, after)):
            moves.append((before, after))
        lost[a : a + size], gained[b : b + size] = ["(old)"] * size, ["(new)"] * size
    for side, runs in zip((old, new), zip(*moves, strict=True), strict=False):
        moved = {index for run in runs for index in run}
        side.words = [word for index, word in enumerate(side.words) if index not in moved]
    return bool(moves)


def _is_phrase(side: _Words, run: list[int]) -> bool:
    """Whether a run is whole lines that say what they are, as a heading or `l_e = 37,4991` does."""
    return side.starts_line(run[0]) and side.starts_line(run[-1] + 1) and any(map(str.isalpha, side.texts(run)))


def _lost_furniture(side: _Words, other: _Words) -> Iterator[TextLine]:
    """Yield each running line that has a word which the other document's furniture lacks."""
    # A single page shows nothing to be running.
    has_running = any(line.running for line in other.lines)
    known = {
        it for words in (other.furniture(range(len(other.words))) if has_running else other.by_line) for it in words
    }
    for line, words in zip(side.lines, side.by_line, strict=True):
        if line.running and (unknown := {word for word in words if not word.isdigit()} - known):
            known |= unknown
            yield line
