"""`aksara shape --hinted` beside HarfBuzz with FreeType's hinted metrics."""

# mypy: disable-error-code="import-untyped, import-not-found"

import ctypes as c
import json
from pathlib import Path

from common import Setup
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation

LATIN = "The quick brown fox jumps over the lazy dog: WAVE 0123456789 @&%?"
MARKED = " ".join(f"{letter}\u0302\u0323" for letter in "bfgjkmpqvwxBFGJKMPQVWX")
SAMPLES = {
    "DejaVuSans.ttf": LATIN,
    "DejaVuSerif-Bold.ttf": LATIN,
    "FiraCode-Regular.ttf": LATIN,
    "NotoSans-Regular.ttf": f"{LATIN} {MARKED}",
    "CharisSIL-Regular.ttf": f"{LATIN} {MARKED}",
    "EBGaramond12-Regular.otf": LATIN,
    "NotoSansCJK-Regular.ttc": "永東京のひらがなとカタカナ",
    "NotoNaskhArabic-Regular.ttf": "السَّلَامُ عَلَيْكُمْ وَرَحْمَةُ",
    "Lohit-Devanagari.ttf": "क्षत्रिय संस्कृत हिन्दी",
}
SIZES = (9, 11, 12, 13, 16, 20, 33)
# FreeType's flags for the font's own hints without bitmaps, and for black and white.
OWN_HINTS, MONOCHROME = 0x8008, 0x20000
MODES = {"smooth": OWN_HINTS, "full": OWN_HINTS | MONOCHROME}
JSON_FORMAT, IDS_AND_EXTENTS = int.from_bytes(b"JSON", "big"), 0x4 | 0x8
MEASURES = ("g", "dx", "dy", "ax", "ay", "xb", "yb", "w", "h")

Glyphs = list[dict[str, int]]


class HarfBuzz:
    def __init__(self, folder: Path) -> None:
        c.CDLL(str(folder / "libgraphite2.so.3"), c.RTLD_GLOBAL)
        self.library = c.CDLL(str(folder / "libharfbuzz.so.0"))

    def make(self, name: str, *arguments: c.c_void_p | bytes | int) -> c.c_void_p:
        function = getattr(self.library, f"hb_{name}")
        function.restype = c.c_void_p
        return c.c_void_p(function(*arguments))

    def shape(self, path: Path, text: str, ppem: int, flags: int, axis: bytes) -> Glyphs:
        hb, face = self.library, self.make("face_create_from_file_or_fail", bytes(path), 0)
        font, buffer = self.make("font_create", face), self.make("buffer_create")
        hb.hb_font_set_scale(font, 64 * ppem, 64 * ppem)
        hb.hb_font_set_ppem(font, ppem, ppem)
        variation = c.create_string_buffer(8)
        if axis and hb.hb_variation_from_string(axis, -1, variation):
            hb.hb_font_set_variations(font, variation, 1)
        hb.hb_ft_font_set_funcs(font)
        hb.hb_ft_font_set_load_flags(font, flags)
        hb.hb_buffer_add_utf8(buffer, text.encode(), -1, 0, -1)
        hb.hb_buffer_guess_segment_properties(buffer)
        hb.hb_shape(font, buffer, None, 0)
        out, count = c.create_string_buffer(1 << 20), hb.hb_buffer_get_length(buffer)
        form = (font, JSON_FORMAT, IDS_AND_EXTENTS)
        hb.hb_buffer_serialize_glyphs(buffer, 0, count, out, len(out), None, *form)
        glyphs: Glyphs = json.loads(out.value)
        return glyphs


def with_point_anchors(setup: Setup) -> Path:
    """DejaVu Sans with every anchor of its marks and bases at a point of the outline."""
    font = TTFont(setup.fonts["DejaVuSans.ttf"])
    outlines = font["glyf"]
    for lookup in font["GPOS"].table.LookupList.Lookup:
        for table in lookup.SubTable if lookup.LookupType == 4 else ():
            marks = [[record.MarkAnchor] for record in table.MarkArray.MarkRecord]
            bases = [record.BaseAnchor for record in table.BaseArray.BaseRecord]
            names = table.MarkCoverage.glyphs + table.BaseCoverage.glyphs
            for number, (name, anchors) in enumerate(zip(names, marks + bases, strict=True)):
                count = len(outlines[name].getCoordinates(outlines)[0])
                for anchor in filter(None, anchors if count else ()):
                    anchor.Format, anchor.AnchorPoint = 2, 7 * number % count
    path = setup.scratch / "point-anchors.ttf"
    font.save(path)
    return path


def with_device_advances(setup: Setup) -> Path:
    """DejaVu Sans with an `hdmx` table that its hints would never give."""
    font = TTFont(setup.fonts["DejaVuSans.ttf"])
    font["hdmx"] = newTable("hdmx")
    widths = {name: 3 + number % 11 for number, name in enumerate(font.getGlyphOrder())}
    font["hdmx"].hdmx = {12: widths, 16: widths}
    path = setup.scratch / "device-advances.ttf"
    font.save(path)
    return path


def with_varied_controls(setup: Setup) -> Path:
    """DejaVu Sans with an axis that changes only the control values of its hints."""
    font = TTFont(setup.fonts["DejaVuSans.ttf"])
    builder = FontBuilder(font=font)
    builder.setupFvar([("wght", 0, 0, 100, "Weight")], [])
    builder.setupGvar({})
    font["cvar"] = newTable("cvar")
    deltas = [value // 3 for value in font["cvt "].values]
    font["cvar"].variations = [TupleVariation({"wght": (0, 1, 1)}, deltas)]
    path = setup.scratch / "varied-controls.ttf"
    font.save(path)
    return path


def compare(setup: Setup) -> bool:
    harfbuzz = HarfBuzz(setup.harfbuzz)
    cases = [(setup.fonts[name], text, "") for name, text in SAMPLES.items()]
    cases += [(with_point_anchors(setup), MARKED, ""), (with_device_advances(setup), LATIN, "")]
    cases += [(with_varied_controls(setup), LATIN, "wght=50")]
    count = differences = 0
    for path, text, axis in cases:
        for mode, flags in MODES.items():
            for ppem in SIZES:
                options = [f"--hinted={mode}", f"--font-ppem={ppem}", f"--font-size={64 * ppem}"]
                options += ["--output-format=json", "--no-glyph-names", "--show-extents"]
                options += [f"--variations={axis}", f"--text={text}"]
                ours: Glyphs = json.loads(setup.run("shape", path, *options))
                theirs = harfbuzz.shape(path, text, ppem, flags, axis.encode())
                for own, other in zip(ours, theirs, strict=True):
                    count += 1
                    if any(own[key] != other[key] for key in MEASURES):
                        differences += 1
                        print(f"{path.name}, {mode}, {ppem}: {own} should be {other}")
    print(f"hinting: {differences} differences in the positions and extents of {count} glyphs")
    return differences == 0
