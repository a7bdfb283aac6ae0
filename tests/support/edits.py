"""Sheets edited as a PDF editor would, in their content streams; and sheets that are only saved again."""

import io
import re

import pypdfium2
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import copy_into_new_writer

from gostreport.records.pages.grid import read_ruled
from tests.support.signed import updated

_SHOWN = re.compile(rb"/(\S+) [0-9.]+ Tf|\[[^\]]*<[0-9a-f][^\]]*\] TJ")
_GLYPH = re.compile(rb"<([0-9a-f]{4})> <((?:[0-9a-f]{4})+)>")


def as_built(pdf):
    """Return a sheet without its signatures, so that only its pages can give an edit away."""
    return pdf[: pdf.index(b"%%EOF") + len(b"%%EOF\n")]


class Editor:
    """A place is a page's index and the `Letters` that stand there."""

    def __init__(self, pdf):
        self.pdf = as_built(pdf)
        self.pages = read_ruled(self.pdf, "sheet").pages

    def rows(self):
        return [(index, row) for index, page in enumerate(self.pages) for row in page.rows]

    def values(self, name):
        """Return the place of the last cell's text in each row whose first cell begins so."""
        rows = ((page, row) for page, row in self.rows() if " ".join(row[0].text.split()).startswith(name))
        return [(page, row[-1].letters[-1]) for page, row in rows]

    def loose(self, text):
        return [(index, it) for index, page in enumerate(self.pages) for it in page.loose if it.text == text]

    def retyped(self, place, text):
        """Return the PDF with other text in a place. A letter that its font lacks raises `KeyError`."""

        def typed(old, glyphs):
            return b"[<%s>] TJ" % b"".join(glyphs[letter] for letter in text)

        return self._changed(place, typed)

    def wrapped(self, place, before, after):
        """Return the PDF with these operators around the text in a place."""
        return self._changed(place, lambda old, glyphs: b"\n".join((before, old, after)))

    def _changed(self, place, change):
        index, letters = place
        kinds = [it.type for it in pypdfium2.PdfDocument(self.pdf)[index].get_objects(max_depth=1)]
        wanted = kinds[: letters.order - 1].count(pypdfium2.raw.FPDF_PAGEOBJ_TEXT)

        def edit(writer):
            page = writer.find_page_for_modification(index)[0].get_object()
            content, shown, font = page["/Contents"].data, [], None
            for match in _SHOWN.finditer(content):
                font = match[1] or font
                if not match[1]:
                    shown.append((match, font))
            match, font = shown[wanted]
            table = page["/Resources"]["/Font"][f"/{font.decode()}"]["/ToUnicode"].data.partition(b"beginbfchar")[2]
            glyphs = {bytes.fromhex(it.decode()).decode("utf-16-be"): code for code, it in _GLYPH.findall(table)}
            letter_of = dict(_GLYPH.findall(table))
            codes = re.findall(b"....", b"".join(re.findall(rb"<([0-9a-f]*)>", match[0])))
            there = bytes.fromhex(b"".join(letter_of[it] for it in codes).decode()).decode("utf-16-be")
            assert there.split() == letters.text.split(), f"{there} is not {letters.text}"
            content = content[: match.start()] + change(match[0], glyphs) + content[match.end() :]
            page["/Contents"] = writer.add_object(generic.StreamObject(stream_data=content))
            writer.update_container(page)

        return updated(self.pdf, edit)

    def painted(self, place, operators=b"1 g %.2f %.2f %.2f %.2f re f"):
        """Return the PDF with something drawn last. The operators take the place's corner and its size."""
        left, bottom, right, top = self._rect(place)

        def edit(writer):
            page = writer.find_page_for_modification(place[0])[0].get_object()
            content = b"q %s Q " % page["/Contents"].data + operators % (left, bottom, right - left, top - bottom)
            page["/Contents"] = writer.add_object(generic.StreamObject(stream_data=content))
            writer.update_container(page)

        return updated(self.pdf, edit)

    def annotated(self, place, subtype, *, look=True, **names):
        """Return the PDF with an annotation over a place, which is a white box if it has a `look`."""

        def edit(writer):
            note = generic.DictionaryObject({pdf_name(f"/{key}"): pdf_name(f"/{it}") for key, it in names.items()})
            note["/Subtype"], note["/Rect"] = pdf_name(f"/{subtype}"), _numbers(self._rect(place))
            if look:
                form = {pdf_name("/Subtype"): pdf_name("/Form"), pdf_name("/BBox"): _numbers((0, 0, 1, 1))}
                white = writer.add_object(generic.StreamObject(form, stream_data=b"1 g 0 0 1 1 re f"))
                note["/AP"] = generic.DictionaryObject({pdf_name("/N"): white})
            writer.register_annotation(writer.find_page_for_modification(place[0])[0], writer.add_object(note))

        return updated(self.pdf, edit)

    def _rect(self, place):
        box, height = place[1].box, 841.89
        return box.left, height - box.bottom, box.right, height - box.top

    def without_page(self, index):
        document = pypdfium2.PdfDocument(self.pdf)
        document.del_page(index % len(document))
        return _saved(document)


def _numbers(numbers):
    return generic.ArrayObject(generic.FloatObject(round(it, 2)) for it in numbers)


def _saved(document):
    document.save(out := io.BytesIO())
    return out.getvalue()


def saved_by_pdfium(pdf):
    return _saved(pypdfium2.PdfDocument(as_built(pdf)))


def redrawn_by_pdfium(pdf):
    """Write every page's content anew, as an editor does with a page that it has touched."""
    document = pypdfium2.PdfDocument(as_built(pdf))
    for page in document:
        next(page.get_objects()).transform(pypdfium2.PdfMatrix())
        page.gen_content()
    return _saved(document)


def saved_by_pyhanko(pdf, *, locked=False):
    writer = copy_into_new_writer(PdfFileReader(io.BytesIO(as_built(pdf))))
    if locked:
        writer.encrypt("the owner's", "")
    writer.write(out := io.BytesIO())
    return out.getvalue()
