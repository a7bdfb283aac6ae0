"""The working drawings of a case's two gears, for Python programs and for the command."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike
from gostreport.base.output import refuse_archived, refuse_signed, write_output
from gostreport.base.text import Lang, Text
from gostreport.calc.checks import Verdict
from gostreport.cases.case import Computed
from gostreport.document.drawing import drawing_documents
from gostreport.document.model import Document
from gostreport.report import CaseSource, case_of, style_for
from gostreport.writers.formats import Style, require_known, style_of, write

DRAWING_FORMATS = ("pdf", "dxf")
_NO_FORMAT = Text("не задан формат; задайте pdf, dxf или оба", "no format; give pdf, dxf or both")


class GearDrawing:
    """The working drawing of one gear. Get a pair of them from `draw`."""

    def __init__(self, document: Document, style: Style) -> None:
        assert document.drawing
        self._document, self._drawing, self._style = document, document.drawing, style

    @property
    def gear(self) -> Literal["pinion", "wheel"]:
        """Which gear it shows."""
        return "pinion" if self._drawing.gear == "pinion" else "wheel"

    @property
    def designation(self) -> str | None:
        """Its own designation: the case's `designation1` or `designation2`."""
        return self._document.fields.get("designation")

    @property
    def verdict(self) -> Verdict:
        """The verdict of the pair's calculation."""
        return self._document.cases[0].sheet.verdict

    def warnings(self, lang: Lang = "en") -> list[str]:
        """Return what is doubtful or missing in the gear's body."""
        return [problem.say(lang) for problem in self._drawing.warnings]

    def to_pdf(self) -> bytes:
        """Return it as PDF/A-3u, with the case and the record attached."""
        return write(self._document, "pdf", self._style)

    def to_dxf(self) -> bytes:
        """Return it for CAD."""
        from gostreport.writers.dxf.drawing import drawing_dxf

        return drawing_dxf(self._document)

    def __repr__(self) -> str:
        return f"<GearDrawing {self._document.cases[0].case.name}.{self.gear}>"


def draw(
    case: CaseSource,
    out: PathLike | None = None,
    *,
    formats: str | Iterable[str] = DRAWING_FORMATS,
    lang: Lang | None = None,
    templates: PathLike | None = None,
    standard: str | None = None,
    office: PathLike | None = None,
) -> tuple[GearDrawing, GearDrawing]:
    """Return the pinion's and the wheel's drawing. With a folder `out`, write NAME.pinion.pdf and the others there.

    A bad case, or a body that does not suit its teeth, raises `CaseError`. A signed PDF is never overwritten.
    """
    wanted, style = drawing_formats(formats), style_of(lang, templates)
    computed = case_of(case, standard, office).compute()
    drawings = gear_drawings(computed, style)
    if out is not None:
        write_drawings(drawings, Path(out), computed.case.name, wanted)
    return drawings


def drawing_formats(formats: str | Iterable[str]) -> list[str]:
    """Check a list of formats, which may be one text with commas."""
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    if not (wanted := list(dict.fromkeys(filter(None, names)))):
        raise GostreportError(_NO_FORMAT)
    for name in wanted:
        require_known(name, DRAWING_FORMATS)
    return wanted


def gear_drawings(computed: Computed, style: Style) -> tuple[GearDrawing, GearDrawing]:
    """Return the drawings of a calculated case, with the bodies that it has."""
    case, style = computed.case, style_for(computed.case, style)
    pinion, wheel = drawing_documents(computed, case.pinion, case.wheel, style.language(case))
    return GearDrawing(pinion, style), GearDrawing(wheel, style)


def write_drawings(drawings: Iterable[GearDrawing], folder: Path, name: str, formats: Sequence[str]) -> list[Path]:
    """Write all the files of a pair, or none if one cannot be made or would touch a signed drawing."""
    files: dict[Path, bytes] = {}
    for drawing in drawings:
        stem = f"{name}.{drawing.gear}"
        refuse_archived(folder / stem)
        # A new DXF beside a signed PDF would pass for the drawing that was signed.
        refuse_signed(folder / f"{stem}.pdf")
        for format in formats:
            files[folder / f"{stem}.{format}"] = drawing.to_pdf() if format == "pdf" else drawing.to_dxf()
    for path, data in files.items():
        write_output(path, data)
    return list(files)
