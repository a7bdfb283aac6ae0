"""A DXF document: its layers and styles, and its bytes, which are the same every time."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping

from ezdxf.document import CREATED_BY_EZDXF, WRITTEN_BY_EZDXF, Drawing
from ezdxf.units import MM

from gostreport.writers.dxf.lettering import FONT, STYLE
from gostreport.writers.figures.plane import Bounds

#: Each layer's line type, and its weight in hundredths of a millimetre. LibreCAD draws a line type solid unless
#: it knows its name.
LAYERS = {
    "contour": ("Continuous", 50),
    "thin": ("Continuous", 18),
    "axis": ("CENTER2", 18),
    "hidden": ("DASHED2", 25),
    "hatch": ("Continuous", 18),
    "dimensions": ("Continuous", 18),
    "tables": ("Continuous", 18),
    "notes": ("Continuous", 18),
}
#: The ratio of width to height that a new file gives its view.
_SCREEN = 1.34
#: AutoCAD reads at most 255 bytes of a line. ezdxf breaks a long text every 250 characters, which may be twice that.
_MOST_BYTES = 250
#: The weight of a table's or a frame's thick lines.
THICK = 50
#: The Julian date of 1 January 2000.
_DATE = 2451545.0
_NO_GUID = "{00000000-0000-0000-0000-000000000000}"


class RepeatableDrawing(Drawing):
    """Keeps the clock and random ids out of the file. ezdxf's own option for that would hold for the whole process."""

    def update_all(self) -> None:
        """Undo what ezdxf stamps on a document just before it writes it."""
        super().update_all()
        for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
            self.header[name] = _DATE
        self.header["$VERSIONGUID"] = self.header["$FINGERPRINTGUID"] = _NO_GUID
        for key in (CREATED_BY_EZDXF, WRITTEN_BY_EZDXF):
            self.ezdxf_metadata()[key] = "gostreport"
        # ezdxf takes some of the classes from a set, whose order differs from one process to the next.
        self.classes.classes = dict(sorted(self.classes.classes.items()))


def new_document(layers: Mapping[str, tuple[str, int]] = LAYERS) -> Drawing:
    """Return an empty R2013 document in millimetres."""
    document = RepeatableDrawing.new("R2013")
    document.units = MM
    document.header["$MEASUREMENT"] = 1
    document.header["$LWDISPLAY"] = 1
    document.styles.add(STYLE, font=FONT)
    document.linetypes.add("CENTER2", [16.0, 12.0, -1.5, 1.0, -1.5], description="Dash and dot")
    document.linetypes.add("DASHED2", [4.0, 3.0, -1.0], description="Dashes")
    for name, (linetype, weight) in layers.items():
        document.layers.add(name, linetype=linetype, lineweight=weight)
    return document


def set_view(document: Drawing, box: Bounds) -> None:
    """Open on the whole drawing. LibreCAD takes twice the view's centre for its top right corner."""
    x, y = box.right / 2, box.top / 2
    reach = max(y - box.bottom, y, max(x - box.left, x) / _SCREEN)
    document.set_modelspace_vport(2.1 * reach, (x, y))


def to_bytes(document: Drawing) -> bytes:
    """Return the file in UTF-8."""
    document.write(text := io.StringIO())
    lines, entity, written = text.getvalue().split("\n"), "", []
    for code, value in zip(lines[::2], lines[1::2], strict=False):
        entity = value if int(code) == 0 else entity
        *chunks, last = _chunks(value) if entity == "MTEXT" and int(code) in (1, 3) else [value]
        # Group 3 holds every piece of a text but its last.
        written += [*(f"  3\n{chunk}\n" for chunk in chunks), f"{code}\n{last}\n"]
    return document.encode("".join(written))


def _chunks(text: str) -> Iterator[str]:
    while len(text.encode()) > _MOST_BYTES:
        # A caret must stay with the character after it.
        chunk = text.encode()[:_MOST_BYTES].decode(errors="ignore").removesuffix("^")
        yield chunk
        text = text[len(chunk) :]
    yield text
