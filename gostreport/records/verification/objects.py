"""Comparing two revisions of a PDF object by object, leaving out what a further signature has to add.

pyHanko's own analysis is not used: it goes by object numbers, so it refuses the updates of poppler and other programs
that reuse them, and it cannot tell a change from an addition that it does not know.
"""

from __future__ import annotations

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.xref import ObjStreamRef

from gostreport.records.verification.revision import Revision, entry, items, resolved

#: Entries that may change in any way, as no viewer draws them. The description in the metadata is compared apart.
_FREE_IN_CATALOG = {"/DSS", "/Extensions", "/Version", "/MarkInfo", "/Metadata", "/AcroForm"}
_FREE_IN_FORM = {"/Fields", "/SigFlags", "/DA", "/DR", "/Q", "/NeedAppearances"}
_FREE_IN_PAGE = {"/Annots", "/Tabs", "/LastModified"}
#: What a time stamp may set in an empty field; and what a signature may, which draws inside the field's rectangle.
_FREE_FOR_STAMP = {"/V", "/F", "/Ff", "/M", "/Lock"}
_FREE_FOR_SIGNATURE = _FREE_FOR_STAMP | {"/AP", "/AS", "/DA", "/DR", "/Q", "/MK", "/Border", "/BS", "/H", "/TU"}
_FREE_ON_TITLE_PAGE = {"/V", "/AP", "/AS"}
#: Entries that signing programs are apt to add, and whose effect is not worked out here. So are a page's resources.
_DOUBTFUL = {
    *("/ViewerPreferences", "/PageLayout", "/PageMode", "/Perms", "/StructTreeRoot", "/StructParent", "/StructParents"),
    *("/Group", "/PieceInfo", "/ProcSet", "/DA", "/MK", "/Q"),
}
_BOXES = {"/Rect", "/MediaBox", "/CropBox", "/TrimBox", "/BleedBox", "/ArtBox"}
#: A program that writes a page again may round its size, in pt.
_ROUNDING = Decimal("0.005")
_ENCODING = {"/Length", "/Filter", "/DecodeParms"}


class ObjectComparison:
    """Walks both revisions from their catalogs, and compares by value all that the older one holds."""

    def __init__(self, old: Revision, new: Revision) -> None:
        #: Whether something that the older revision has is different, or something foreign to a signature was added.
        self.altered = False
        #: The keys of the added or changed entries that may or may not matter.
        self.doubtful: set[str] = set()
        #: Whether a stream is packed in another way, so that its sameness rests on one reader's unpacking.
        self.repacked = False
        #: The object numbers of the annotations that were added; 0 for one that has none.
        self.added_annotations: list[int] = []

        self._xrefs = new.reader.xrefs
        self._pages = set(old.pages)
        self._parts = {number for field in old.fields for number in field.parts}
        self._generations = {it.idnum: it.generation for it in new.listed_since(0)}
        empty = {number for field in old.fields if field.value is None for number in field.parts}
        self._free = dict.fromkeys(old.pages, _FREE_IN_PAGE) | {
            number: _FREE_FOR_STAMP if field.is_time_stamp else _FREE_FOR_SIGNATURE
            for field in new.signed
            for number in field.parts.keys() & empty
        }
        self._free |= {number: _FREE_ON_TITLE_PAGE for it in old.title_fields(new.signed) for number in it.parts}
        # Only the first signature may certify a document, which it does in /Perms.
        self._free[old.reader.root_ref.idnum] = _FREE_IN_CATALOG | (set() if old.signed else {"/Perms"})
        self._seen: set[tuple[int, int]] = set()

        self._compare(*(it.reader.trailer.raw_get("/Root") for it in (old, new)))
        forms = [entry(it.reader.root, "/AcroForm") or generic.DictionaryObject() for it in (old, new)]  # type: ignore[no-untyped-call]
        self._compare_entries(forms[0], forms[1], _FREE_IN_FORM, ())
        self._added_items(*(entry(form, "/Fields") for form in forms))
        self.altered |= old.pages != new.pages or new.reader.encrypted
        # This tells a viewer to draw the cells afresh, in place of the signers' own pictures.
        if entry(forms[1], "/NeedAppearances") and not entry(forms[0], "/NeedAppearances"):
            self.doubtful.add("/NeedAppearances")
        # The first identifier names the document for good; only the second is that of a revision.
        before, after = (
            [_plain(resolved(it)) for it in items(entry(it.reader.trailer_view, "/ID"))] for it in (old, new)
        )
        if before and before[:1] != after[:1]:
            self.doubtful.add("/ID")

    def _is_superseded(self, reference: Any) -> bool:
        """Whether an object, or the stream that holds it, has been freed or given another generation.

        Viewers go by the number alone, so they would show the later state where this reader has the earlier.
        """
        if reference.idnum not in self._generations:
            return False
        if self._generations[reference.idnum] != reference.generation:
            return True
        place = self._xrefs[reference.reference]
        return isinstance(place, ObjStreamRef) and bool(self._generations.get(place.obj_stream_id))

    def _compare(self, old: Any, new: Any, path: tuple[str, ...] = ()) -> None:
        number = old.idnum if isinstance(old, generic.IndirectObject) else None
        if isinstance(new, generic.IndirectObject):
            self.altered |= self._is_superseded(new)
            if number is not None:
                if (number, new.idnum) in self._seen:
                    return
                self._seen.add((number, new.idnum))
        # A page or a field must stay one object: a copy could differ from the one that was judged.
        if number in self._free or number in self._parts:
            self.altered |= getattr(new, "idnum", None) != number
            path = ()
        old, new = resolved(old), resolved(new)
        if isinstance(old, generic.StreamObject) or isinstance(new, generic.StreamObject):
            if not _same_bytes(old, new):
                self.repacked = True
                self.altered |= getattr(old, "data", None) != getattr(new, "data", None)
            self._compare_entries(old, new, _ENCODING, ())
        elif isinstance(old, dict) and isinstance(new, dict):
            self._compare_entries(old, new, self._free.get(number or 0, ()), path)
            if number in self._pages:
                added = self._added_items(entry(old, "/Annots"), entry(new, "/Annots"))
                self.added_annotations += [getattr(it, "idnum", 0) for it in added]
        elif isinstance(old, list) and isinstance(new, list):
            self.altered |= len(old) != len(new)
            for pair in zip(items(old), items(new), strict=False):
                self._compare(*pair, path)
        elif isinstance(old, int | Decimal) and isinstance(new, int | Decimal):
            self.altered |= abs(Decimal(old) - Decimal(new)) > (_ROUNDING if path and path[-1] in _BOXES else 0)
        else:
            self.altered |= _plain(old) != _plain(new)

    def _compare_entries(self, old: Any, new: Any, free: Collection[str], path: tuple[str, ...]) -> None:
        if not (isinstance(old, dict) and isinstance(new, dict)):
            self.altered = True
            return
        for key in sorted((old.keys() | new.keys()) - set(free)):
            if key == "/Kids" and "/T" in old and key in old:
                # A group of fields may gain one, which is judged as any new field is.
                self._added_items(entry(old, key), entry(new, key))
            elif entry(old, key) is not None:
                self._compare(dict.get(old, key), dict.get(new, key), (*path, key))
            elif _is_default(new, key):
                continue
            elif key in _DOUBTFUL or path[:1] == ("/Resources",):
                self.doubtful.add(key)
            else:
                self.altered = True

    def _added_items(self, old: Any, new: Any) -> list[Any]:
        """Compare two lists of annotations or fields, and return the items that only the newer has."""
        added, left = [], items(old)
        for item in items(new):
            if left and getattr(left[0], "idnum", None) == getattr(item, "idnum", None):
                self._compare(left.pop(0), item)
            else:
                added.append(item)
        self.altered |= bool(left)
        return added


def _is_default(dictionary: Any, key: str) -> bool:
    """Whether an entry says what its absence would."""
    value = entry(dictionary, key)
    if key == "/CropBox":
        return bool(value == entry(dictionary, "/MediaBox")) or value is None
    return value is None or (key == "/Rotate" and not value)


def _same_bytes(old: Any, new: Any) -> bool:
    if not (isinstance(old, generic.StreamObject) and isinstance(new, generic.StreamObject)):
        return False
    encodings = [repr([_plain(entry(it, key)) for key in ("/Filter", "/DecodeParms")]) for it in (old, new)]
    return encodings[0] == encodings[1] and old.encoded_data == new.encoded_data


def _plain(item: Any) -> object:
    """Return an object as data that compares by value."""
    if isinstance(item, dict):
        return {key: _plain(entry(item, key)) for key in sorted(item)}
    if isinstance(item, list):
        return [_plain(resolved(it)) for it in items(item)]
    if isinstance(item, generic.TextStringObject | generic.ByteStringObject):
        return bytes(item.original_bytes)
    return bool(item) if isinstance(item, generic.BooleanObject) else item
