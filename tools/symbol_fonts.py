"""Cut the fonts of symbols from the packaged typeface: python -m tools.symbol_fonts"""

import io

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from gostreport.writers.fonts import font_path, width
from gostreport.writers.html.symbol_fonts import INDICES, LOWERED, SCRIPT, SYMBOL_FONTS, TALL_PARENTHESIS

#: Pango leaves a space in the font of the letter before it.
SPACES = " \u00a0\u2009"
#: How a tall parenthesis is scaled, and about what height above the baseline, in ems.
_STRETCH, _STRETCHED_ABOUT = (1.1, 2.5), 0.2374
_NAMES = {"copyright": 0, "licenseDescription": 13, "licenseInfoURL": 14}
_HEIGHTS = ("sTypoAscender", "sTypoDescender", "sTypoLineGap", "usWinAscent", "usWinDescent", "sxHeight", "sCapHeight")


def outline(face, char, scale=(1, 1), shift=(0, 0), advance=None):
    """Return a character's glyph, scaled and then moved, and its advance. `shift` and `advance` are in ems."""
    glyphs, drawn, pen = face.getGlyphSet(), DecomposingRecordingPen(face.getGlyphSet()), TTGlyphPen(None)
    glyph, em = glyphs[face.getBestCmap().get(ord(char), ".notdef")], face["head"].unitsPerEm
    glyph.draw(drawn)
    drawn.replay(TransformPen(pen, (scale[0], 0, 0, scale[1], shift[0] * em, shift[1] * em)))
    return pen.glyph(), round(advance * em if advance else glyph.width * scale[0])


def letter(font, char, regular, italic):
    """Return what maths.css makes of a character in `sub`, in `.paren` or in `i`."""
    if font is INDICES:
        return outline(italic if char == "l" else regular, char, (SCRIPT, SCRIPT), (0, -SCRIPT * LOWERED))
    if char in "()":
        (across, up), level = _STRETCH, _STRETCHED_ABOUT
        shift = (TALL_PARENTHESIS - across * width(char)) / 2, level * (1 - up)
        return outline(regular, char, _STRETCH, shift, TALL_PARENTHESIS)
    return outline(italic, char)


def cut(font):
    """Return a font's bytes. The licence keeps the name "Liberation" for unchanged fonts."""
    with TTFont(font_path("Regular")) as regular, TTFont(font_path("Italic")) as italic:
        outlines = {ord(char): outline(regular, char) for char in "\0" + SPACES}
        outlines |= {font.offset + ord(char): letter(font, char, regular, italic) for char in font.alphabet}
        names = {code: f"u{code:04X}" if code else ".notdef" for code in outlines}
        builder = FontBuilder(regular["head"].unitsPerEm)
        builder.updateHead(created=regular["head"].created, modified=regular["head"].modified)
        builder.setupGlyphOrder(list(names.values()))
        builder.setupCharacterMap({code: name for code, name in names.items() if code})
        builder.setupGlyf({names[code]: glyph for code, (glyph, _) in outlines.items()})
        builder.setupHorizontalMetrics({names[code]: (width, it.xMin) for code, (it, width) in outlines.items()})
        builder.setupHorizontalHeader(
            **{key: getattr(regular["hhea"], key) for key in ("ascent", "descent", "lineGap")}
        )
        legal = {key: regular["name"].getDebugName(number) for key, number in _NAMES.items()}
        builder.setupNameTable({"familyName": font.family, "styleName": "Regular", "psName": font.name, **legal})
        builder.setupOS2(fsType=0, **{key: getattr(regular["OS/2"], key) for key in _HEIGHTS})
        builder.setupPost(keepGlyphNames=False)
    builder.font.recalcTimestamp = False
    builder.save(file := io.BytesIO())
    return file.getvalue()


if __name__ == "__main__":
    for each in SYMBOL_FONTS:
        each.path.write_bytes(cut(each))
