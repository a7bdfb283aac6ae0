"""A PDF as it stood at some byte: its objects, its pages and its form fields."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from pyhanko.pdf_utils.generic import DictionaryObject, IndirectObject, NullObject
from pyhanko.pdf_utils.misc import PdfReadError
from pyhanko.pdf_utils.reader import PdfFileReader

from gostreport.base.signed import TITLE_FIELD


class FormField(NamedTuple):
    """A field of the form. `parts` are its dictionaries by object number: its own, and its widgets'."""

    name: str
    is_signature: bool
    #: The signature's dictionary, or None while the field is empty.
    value: Any
    parts: dict[int, Any]

    @property
    def is_time_stamp(self) -> bool:
        """Whether it holds a document time stamp, which anybody can obtain."""
        return self.value is not None and entry(self.value, "/Type") == "/DocTimeStamp"

    @property
    def end(self) -> int:
        """The byte at which the file that its signature signs ends."""
        _, _, resume, length = self.value["/ByteRange"]
        return int(resume + length)


class Revision:
    """These bytes, read as a whole file. On a damaged one, any member may raise anything."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.reader: Any
        try:
            self.reader = PdfFileReader(io.BytesIO(data))
        except PdfReadError:
            # Poppler, for one, reuses object numbers in a way that the strict reader refuses.
            self.reader = PdfFileReader(io.BytesIO(data), strict=False)

    @cached_property
    def fields(self) -> list[FormField]:
        """The form's fields."""
        form = entry(self.reader.root, "/AcroForm")
        return [field for reference in items(entry(form, "/Fields")) for field in _fields(reference, "", None)]

    @cached_property
    def signed(self) -> list[FormField]:
        """The fields that hold a signature, oldest first."""
        return sorted((it for it in self.fields if it.is_signature and it.value is not None), key=lambda it: it.end)

    def title_fields(self, signatures: Iterable[FormField]) -> list[FormField]:
        """Return the empty text fields in which these signatures may show themselves on a title page."""
        names = {TITLE_FIELD + it.name for it in signatures if not it.is_time_stamp}
        names -= {TITLE_FIELD + it.name for it in self.signed}
        return [it for it in self.fields if it.name in names and not it.is_signature and it.value is None]

    @cached_property
    def pages(self) -> list[int]:
        """The object number of each page."""
        return [page.idnum for page in _pages(self.reader.root.raw_get("/Pages"))]

    @cached_property
    def annotations(self) -> list[tuple[int, Any]]:
        """Each annotation's page, counted from 0, and its reference."""
        pages = enumerate(_pages(self.reader.root.raw_get("/Pages")))
        return [(index, it) for index, page in pages for it in items(entry(resolved(page), "/Annots"))]

    def listed_since(self, count: int) -> list[Any]:
        """Return the references that the cross-reference sections after the first `count` define, oldest first."""
        xrefs = self.reader.xrefs
        return [it for number in range(count, xrefs.total_revisions) for it in xrefs.explicit_refs_in_revision(number)]


def resolved(item: Any) -> Any:
    """Follow a reference. PDF's null comes back as None."""
    if isinstance(item, IndirectObject):
        item = item.get_object()  # type: ignore[no-untyped-call]
    return None if isinstance(item, NullObject) else item


def entry(dictionary: Any, key: str) -> Any:
    """Return a dictionary's entry, or None if there is no such entry or no dictionary."""
    return resolved(dict.get(dictionary, key)) if isinstance(dictionary, DictionaryObject) else None


def items(array: Any) -> list[Any]:
    """Return an array's items with their references not followed. None is the empty array."""
    return [] if array is None else list(list.__iter__(array))


def _fields(reference: Any, prefix: str, inherited_type: Any) -> Iterator[FormField]:
    node = resolved(reference)
    name, kind = f"{prefix}{entry(node, '/T') or ''}", entry(node, "/FT") or inherited_type
    kids = items(entry(node, "/Kids"))
    subfields = [kid for kid in kids if entry(resolved(kid), "/T") is not None]
    parts = {it.idnum: resolved(it) for it in (reference, *kids) if it not in subfields}
    # A node with nothing but subfields only groups them.
    if not subfields or len(parts) > 1 or "/Rect" in node or "/V" in node:
        yield FormField(name, kind == "/Sig", entry(node, "/V"), parts)
    for kid in subfields:
        yield from _fields(kid, f"{name}.", kind)


def _pages(reference: Any) -> Iterator[Any]:
    if (kids := entry(resolved(reference), "/Kids")) is None:
        yield reference
    for kid in items(kids):
        yield from _pages(kid)
