"""What was added to a PDF after a signature.

The file is cut at the end of each signature, and each cut is held against the next. Further signatures, time stamps
and validation data are accepted where they are shown to change nothing else.
"""

from __future__ import annotations

import contextlib
import functools
import itertools
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from pyhanko.pdf_utils.generic import StreamObject

from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.records.verification.findings import listed
from gostreport.records.verification.objects import ObjectComparison
from gostreport.records.verification.pictures import Area, is_blank, look_alike
from gostreport.records.verification.revision import FormField, Revision, entry, items, resolved

_DESCRIPTION = {"/Title", "/Author", "/Subject", "/Keywords"}
_BOOKKEEPING = {"/ModDate", "/Producer"}
#: A widget with one of these runs an action, or shows and hides other content.
_ACTIVE = {"/A", "/AA", "/OC"}
#: With this flag a widget keeps its size on the screen, and so outgrows its rectangle when the page is made small.
_NO_ZOOM = 8
#: In pt, 2 mm: a picture any nearer to a number could pass for one more digit.
_CLEARANCE = 5.7
_OBJECT = re.compile(rb"(?<![0-9])([0-9]{1,9})\s+[0-9]{1,5}\s+obj\b")
_TRAILER = re.compile(rb"(?<![A-Za-z])trailer\s*(?:<<|%)")
#: The limit that PDF/A sets. A viewer's arithmetic may overflow on larger numbers, and lose the clipping.
_LARGEST = 32767
_END = re.compile(rb"startxref\s+[0-9]+\s+%%EOF\r?\n?\Z")

_ADDED = Text(
    "после последней подписи ({name}) к файлу дописано байт: {count}",
    "{count} bytes were added to the file after the last signature ({name})",
)
_ALTERED = Text(
    "после подписи {name} изменены страницы, вложения или свойства документа",
    "the pages, the attachments or the document's properties changed after the signature {name}",
)
_MOVED = Text(
    "подпись в поле {field} поставлена не в нём, а скопирована туда позже",
    "the signature in the field {field} was not made there, but copied into it later",
)
_NEW_FIELD = Text(
    "после подписи {name} на страницу добавлено поле {field}: оно может закрывать текст",
    "the field {field} was put on a page after the signature {name}: it may cover text",
)
_ON_BLANK = Text(
    "поле подписи {field} добавлено на свободное место страницы {page}; за его вид отвечает только эта подпись",
    "the signature field {field} was put on a blank part of page {page}; only its own signer vouches for its picture",
)
_UNCLIPPED = Text(
    "изображение подписи {field} не ограничено её полем: в некоторых программах оно может закрывать страницу",
    "the picture of the signature {field} can draw outside its field: in some viewers it may cover the page",
)
_PROPERTIES = Text(
    "после подписи {name} программа следующего подписавшего изменила свойства файла {keys}; на листе их нет",
    "after the signature {name} the next signer's program changed the file's properties {keys}, which no page shows",
)
_UNKNOWN = Text(
    "после подписи {name} другая программа добавила или изменила записи {keys}; меняет ли это лист, неизвестно",
    "after the signature {name} another program added or changed {keys}; whether that changes the sheet is not known",
)
_UNREADABLE = Text(
    "данные, добавленные после подписи {name}, не удаётся разобрать однозначно, поэтому в них могут быть не только "
    "подписи",
    "what was added after the signature {name} cannot be read with certainty, so it may be more than signatures",
)


@dataclass
class Changes:
    """What is shown to have changed, what could not be shown either way, and what is harmless but worth knowing."""

    shown: list[Text] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)


def changes_after(pdf: bytes, ends: Mapping[int, str]) -> Changes:
    """Judge all that follows the first signature. `ends` names each signature by the byte where its revision ends."""
    changes, cuts = Changes(), sorted({*(end for end in ends if end < len(pdf)), len(pdf)})
    # Each cut is the new side of one step and the old side of the next.
    read = functools.lru_cache(2)(lambda end: Revision(pdf[:end]))
    for start, end in itertools.pairwise(cuts):
        name, known = ends[start], len(changes.shown)
        try:
            old, new = read(start), read(end)
            _Update(old, new, name, changes).judge()
            is_sound = end in ends or _is_validation_data(old, new)
        except Exception:
            # A strange file can make the parser raise anything. It is no damage if somebody signed it as it is.
            is_sound = end in ends
            if _seen_to_differ(pdf[:start], pdf[:end]):
                changes.shown.append(_ALTERED.fill(name=name))
            elif is_sound:
                changes.doubts.append(_UNREADABLE.fill(name=name))
        if end not in ends and (not is_sound or len(changes.shown) > known):
            changes.shown.insert(known, _ADDED.fill(name=name, count=end - start))
    return changes


def only_signatures_after(pdf: bytes, end: int) -> bool:
    """Whether all that follows this byte is shown to be signatures, time stamps and validation data."""
    try:
        later = {it.end: it.name for it in Revision(pdf).signed if it.end > end}
    except Exception:  # a damaged file can make the parser raise anything
        return False
    changes = changes_after(pdf, {end: "", **later})
    return not (changes.shown or changes.doubts)


def _seen_to_differ(old: bytes, new: bytes) -> bool:
    with contextlib.suppress(Exception):
        return not look_alike(old, new, (), annotations=False)
    return False


def _is_validation_data(old: Revision, new: Revision) -> bool:
    """Whether what follows the last signature is whole updates, which leave a store of validation data."""
    added, updates = new.data[len(old.data) :], new.reader.xrefs.total_revisions - old.reader.xrefs.total_revisions
    whole = bool(_END.search(added)) and added.count(b"%%EOF") == updates
    return whole and isinstance(entry(new.reader.root, "/DSS"), dict)


class _Update:
    """The step from one cut to the next."""

    def __init__(self, old: Revision, new: Revision, name: str, changes: Changes) -> None:
        self._old, self._new, self._name, self._changes = old, new, name, changes
        signed = {number for it in old.signed for number in it.parts}
        self._signatures = [it for it in new.signed if not signed & it.parts.keys()]
        titles = {it.name for it in old.title_fields(self._signatures)}
        #: The fields that this step may draw in.
        self._filled = [*self._signatures, *(it for it in new.fields if it.name in titles)]
        #: Whether a person signed it. Anybody can add validation data or a time stamp, so those may draw nothing.
        self._has_signer = any(not it.is_time_stamp for it in self._signatures)

    def judge(self) -> None:
        """Add what the step does to the changes."""
        old, new, changes = self._old, self._new, self._changes
        objects = ObjectComparison(old, new)
        parts = {number for it in old.fields for number in it.parts}
        added = [it for it in new.fields if not it.parts.keys() <= parts]
        if (
            objects.altered
            or self._description(old) != self._description(new)
            or not _are_plain_signature_fields(added, parts, objects.added_annotations)
            or len({it.name for it in new.signed}) < len(new.signed)
        ):
            changes.shown.append(_ALTERED.fill(name=self._name))
            return
        changes.shown += [_MOVED.fill(field=one_line(it.name)) for it in self._signatures if it.end != len(new.data)]
        if properties := self._changed_properties():
            changes.remarks.append(_PROPERTIES.fill(name=self._name, keys=listed(map(one_line, sorted(properties)))))
        if objects.doubtful:
            keys = listed(map(one_line, sorted(objects.doubtful)))
            changes.doubts.append(_UNKNOWN.fill(name=self._name, keys=keys))
        for it in (*added, *(it for it in self._filled if it not in added)):
            self._judge_field(it, it in added)
        is_plain = self._has_signer and new.reader.strict and not objects.repacked
        if self._has_unlisted_objects() or self._has_stray_trailer() or not (is_plain or self._second_reader_agrees()):
            changes.doubts.append(_UNREADABLE.fill(name=self._name))

    def _judge_field(self, it: FormField, is_new: bool) -> None:
        """A cell of the sheet is there to be drawn in. A new field must stand clear of all that the page had."""
        name = one_line(it.name)
        for number, widget in it.parts.items():
            if not _is_clipped(widget):
                self._changes.doubts.append(_UNCLIPPED.fill(field=name))
            if not _has_area(widget):
                continue
            areas = _areas(self._new, {number})
            stays_inside = len(areas) == 1 and not int(entry(widget, "/F") or 0) & _NO_ZOOM
            if stays_inside and not is_new:
                continue
            if not self._has_signer or it.is_time_stamp:
                unsigned = self._changes.doubts if it.is_time_stamp else self._changes.shown
                unsigned.append(_NEW_FIELD.fill(name=self._name, field=name))
            elif stays_inside and self._is_clear(areas[0], widget):
                self._changes.remarks.append(_ON_BLANK.fill(field=name, page=areas[0].page + 1))
            else:
                self._changes.doubts.append(_NEW_FIELD.fill(name=self._name, field=name))

    def _is_clear(self, area: Area, widget: Any) -> bool:
        # Some viewers go by the page that a widget names, rather than by the page that lists it.
        if "/P" in widget and getattr(widget.raw_get("/P"), "idnum", None) != self._new.pages[area.page]:
            return False
        cells = _areas(self._old, {number for it in self._old.fields for number in it.parts})
        return not any(map(area.meets, cells)) and is_blank(self._old.data, area.grown(_CLEARANCE))

    def _description(self, revision: Revision) -> list[Any]:
        """Return what the metadata says of the document, where a signature needs only a new date and producer."""
        info, xmp = entry(revision.reader.trailer_view, "/Info") or {}, revision.reader.document_meta_view
        keys = _DESCRIPTION if self._has_signer else info.keys() - _BOOKKEEPING
        in_xmp = (getattr(text, "value", text) for text in (xmp.title, xmp.author, xmp.subject))
        return [{key: entry(info, key) for key in keys}, *in_xmp]

    def _changed_properties(self) -> set[str]:
        """Return the document's other properties that have lost their signed value, such as its date of creation."""
        old, new = (entry(it.reader.trailer_view, "/Info") or {} for it in (self._old, self._new))
        return {key for key in old.keys() - _BOOKKEEPING if entry(old, key) != entry(new, key)}

    def _has_stray_trailer(self) -> bool:
        """Whether there are more trailers than tables. A viewer that repairs files may take its catalog from one."""
        xrefs = self._new.reader.xrefs
        added = range(self._old.reader.xrefs.total_revisions, xrefs.total_revisions)
        tables = sum(xrefs.get_xref_container_info(it).stream_ref is None for it in added)
        return len(_TRAILER.findall(self._new.data, len(self._old.data))) > tables

    def _has_unlisted_objects(self) -> bool:
        """Whether a signed object has a second body that no index lists. A viewer that repairs files would take it."""
        xrefs = self._old.reader.xrefs
        size = xrefs.get_xref_container_info(xrefs.total_revisions - 1).size
        written = Counter(map(int, _OBJECT.findall(self._new.data, len(self._old.data))))
        unlisted = written - Counter(it.idnum for it in self._new.listed_since(xrefs.total_revisions))
        return any(number < size for number in unlisted)

    def _second_reader_agrees(self) -> bool:
        """Readers may differ on a file that bends the format, or that nobody answers for: so PDFium is asked too."""
        old_parts = {number for it in self._old.fields for number in it.parts}
        drawn = {number for it in self._new.fields for number in it.parts} - old_parts
        drawn |= {number for it in self._filled if not it.is_time_stamp for number in it.parts}
        return look_alike(self._old.data, self._new.data, _areas(self._new, drawn))


def _are_plain_signature_fields(added: list[FormField], old_parts: set[int], annotations: list[int]) -> bool:
    """Whether the new fields are for signatures and do nothing else, and the new annotations are their widgets."""
    parts = {number: part for it in added for number, part in it.parts.items()}
    return (
        all(it.is_signature for it in added)
        and not parts.keys() & old_parts
        and not any(_ACTIVE & part.keys() for part in parts.values())
        and all(entry(parts.get(number), "/Subtype") == "/Widget" for number in annotations)
    )


def _is_clipped(widget: Any) -> bool:
    """Whether each of a widget's pictures has a box. Without one, PDFium draws it over the whole page."""
    pictures = []
    for state in (entry(entry(widget, "/AP"), key) for key in ("/N", "/R", "/D")):
        if isinstance(state, StreamObject):
            pictures.append(state)
        elif isinstance(state, dict):
            pictures += (entry(state, key) for key in state)
    return all(
        _are_numbers(entry(it, "/BBox"), 4) and (entry(it, "/Matrix") is None or _are_numbers(entry(it, "/Matrix"), 6))
        for it in pictures
    )


def _are_numbers(array: Any, count: int) -> bool:
    found = list(map(resolved, items(array))) if isinstance(array, list) else []
    return len(found) == count and all(isinstance(it, int | Decimal) and -_LARGEST <= it <= _LARGEST for it in found)


def _has_area(widget: Any) -> bool:
    left, bottom, right, top = map(resolved, items(entry(widget, "/Rect")) or [0] * 4)
    return bool(left != right and bottom != top)


def _areas(revision: Revision, widgets: set[int]) -> list[Area]:
    """Return where the pages list these widgets."""
    areas = []
    for index, reference in revision.annotations:
        if getattr(reference, "idnum", None) in widgets and _has_area(widget := resolved(reference)):
            box = [float(resolved(it)) for it in items(entry(widget, "/Rect"))]
            areas.append(Area(index, min(box[::2]), min(box[1::2]), max(box[::2]), max(box[1::2])))
    return areas
