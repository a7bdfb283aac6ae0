"""Pictures in the text, and shapes at fixed places on the page. Lengths are in mm."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence

from markupsafe import Markup

from gostreport.calc.drawing import Point
from gostreport.document.layout import MM_PER_PT
from gostreport.writers.docx.markup import NAMESPACES, emus, tag
from gostreport.writers.docx.pictures import Picture

#: From the page's top left corner: left, top, width, height.
Place = tuple[float, float, float, float]


class Shapes:
    """Those of one file, in which each needs a number of its own. `store` keeps a PNG and returns its relation's id."""

    def __init__(self, store: Callable[[bytes], str]) -> None:
        self._store, self._numbers = store, itertools.count(1)

    def picture(self, picture: Picture, description: str) -> Markup:
        """Return a run with a picture."""
        number, size = next(self._numbers), {"cx": emus(picture.width), "cy": emus(picture.height)}
        name = f"Picture {number}"
        content = tag(
            "pic:pic",
            tag("pic:nvPicPr", tag("pic:cNvPr", id=0, name=name), tag("pic:cNvPicPr")),
            tag("pic:blipFill", tag("a:blip", r__embed=self._store(picture.png)), tag("a:stretch", tag("a:fillRect"))),
            tag("pic:spPr", _extent(size), tag("a:prstGeom", tag("a:avLst"), prst="rect")),
        )
        inline = tag(
            "wp:inline",
            tag("wp:extent", **size),
            tag("wp:docPr", id=number, name=name, descr=description),
            tag("wp:cNvGraphicFramePr", tag("a:graphicFrameLocks", noChangeAspect=1)),
            _graphic("pic", content),
        )
        return tag("w:r", tag("w:drawing", inline))

    def lines(self, lines: Sequence[Sequence[Point]], thickness: float) -> Markup:
        """Return a run with these lines of the page as one shape."""
        xs, ys = zip(*(point for line in lines for point in line), strict=True)
        left, top = min(xs), min(ys)
        # A shape needs both a width and a height, even if it is one straight line.
        width, height = max(max(xs) - left, 1), max(max(ys) - top, 1)
        steps = (
            tag("a:lnTo" if index else "a:moveTo", tag("a:pt", x=emus(x - left), y=emus(y - top)))
            for line in lines
            for index, (x, y) in enumerate(line)
        )
        geometry = tag("a:custGeom", tag("a:pathLst", tag("a:path", steps, w=emus(width), h=emus(height), fill="none")))
        black = tag("a:solidFill", tag("a:srgbClr", val="000000"))
        pen = tag("a:ln", black, tag("a:miter", lim=800000), w=emus(thickness), cap="sq")
        number, size = next(self._numbers), {"cx": emus(width), "cy": emus(height)}
        look = tag("wps:spPr", _extent(size), geometry, tag("a:noFill"), pen)
        anchor = tag(
            "wp:anchor",
            tag("wp:simplePos", x=0, y=0),
            tag("wp:positionH", tag("wp:posOffset", str(emus(left))), relativeFrom="page"),
            tag("wp:positionV", tag("wp:posOffset", str(emus(top))), relativeFrom="page"),
            tag("wp:extent", **size),
            tag("wp:effectExtent", l=0, t=0, r=0, b=0),
            tag("wp:wrapNone"),
            tag("wp:docPr", id=number, name=f"Frame {number}"),
            tag("wp:cNvGraphicFramePr"),
            _graphic("wps", tag("wps:wsp", tag("wps:cNvSpPr"), look, tag("wps:bodyPr"))),
            **dict.fromkeys(("distT", "distB", "distL", "distR", "simplePos", "locked"), 0),
            relativeHeight=number,
            behindDoc=1,
            layoutInCell=1,
            allowOverlap=1,
        )
        return tag("w:r", tag("mc:AlternateContent", tag("mc:Choice", tag("w:drawing", anchor), Requires="wps")))

    def text_box(self, place: Place, paragraph: Markup, *, turned: bool) -> Markup:
        """Return a run with a box of text that has no outline. A turned one reads upwards.

        It is in Word's older markup, VML: LibreOffice loses the place of a newer box in a first page's header.
        """
        number, sides = next(self._numbers), ("margin-left", "margin-top", "width", "height")
        style = (
            "position:absolute",
            *(f"{side}:{size / MM_PER_PT:.2f}pt" for side, size in zip(sides, place, strict=True)),
            f"z-index:{number}",
            *(f"mso-position-{way}-relative:page" for way in ("horizontal", "vertical")),
        )
        flow = "layout-flow:vertical;mso-layout-flow-alt:bottom-to-top" if turned else None
        text = tag("v:textbox", tag("w:txbxContent", paragraph), style=flow, inset="0,0,0,0")
        box = tag("v:rect", text, id=f"Text{number}", style=";".join(style), filled="f", stroked="f")
        return tag("w:r", tag("w:pict", box))


def _extent(size: dict[str, int]) -> Markup:
    return tag("a:xfrm", tag("a:off", x=0, y=0), tag("a:ext", **size))


def _graphic(kind: str, content: Markup) -> Markup:
    return tag("a:graphic", tag("a:graphicData", content, uri=NAMESPACES[kind]))
