"""SVG glyphs that use what the real fonts at hand do not."""

# mypy: disable-error-code="import-untyped, import-not-found"

from pathlib import Path

from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.S_V_G_ import SVGDocument

EM = 2048
STAR = 'd="M1000 -1500L1530 130L150 -880H1850L470 130Z"'
DISC = 'cx="1000" cy="-700" r="700"'
RAMP = '<stop stop-color="#c00"/><stop offset="1" stop-color="#08f" stop-opacity=".5"/>'
PIXELS = (
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAFklEQVR4nGP4z8DA8J+BkYHh////DAAe9gT9"
    "Ce00PgAAAABJRU5ErkJggg=="
)
# Each is the content of a glyph's element, with what it refers to.
SAMPLES = {
    "a": f'<path {STAR} fill-rule="evenodd" fill="teal" stroke="gold" stroke-width="90"/>',
    "b": f'<circle {DISC} fill="none" stroke="red" stroke-width="200" stroke-dasharray="400 150"/>',
    "c": f'<clipPath id="c"><circle {DISC}/><rect y="-300" width="2000" height="200"/></clipPath>'
    f'<path {STAR} fill="tomato" clip-path="url(#c)"/>',
    "d": f'<radialGradient id="d" fx=".3" r=".2" spreadMethod="reflect">{RAMP}</radialGradient>'
    f'<circle {DISC} fill="url(#d)"/>',
    "e": f'<g opacity=".5"><circle {DISC} fill="green"/><path {STAR} fill="currentColor"/></g>',
    "f": f'<style>.f {{ fill: var(--color99, orange) }}</style><path class="f" {STAR}/>',
    "g": f'<mask id="g"><circle {DISC} fill="#aaa"/></mask><path {STAR} mask="url(#g)"/>',
    "h": '<filter id="h"><feGaussianBlur stdDeviation="40"/></filter>'
    f'<path {STAR} fill="navy" filter="url(#h)"/>',
    "i": f'<g style="isolation:isolate"><circle {DISC} fill="gold"/>'
    f'<path {STAR} fill="cyan" style="mix-blend-mode:multiply"/></g>',
    "j": '<image x="200" y="-1400" width="1400" height="1400" style="image-rendering:pixelated" '
    f'href="data:image/png;base64,{PIXELS}"/>',
    "k": '<path d="M200 -700A800 500 30 1 1 1700 -400Z" fill="brown" transform="skewX(-10)"/>',
}


def write_font(base: Path, path: Path) -> None:
    """Gives a font's letters the samples, each in a compressed document."""
    font = TTFont(base)
    assert font["head"].unitsPerEm == EM
    font["SVG "] = newTable("SVG ")
    font["SVG "].docList = []
    for letter, content in SAMPLES.items():
        glyph = font.getGlyphID(letter)
        svg = f'<svg xmlns="http://www.w3.org/2000/svg"><g id="glyph{glyph}">{content}</g></svg>'
        font["SVG "].docList.append(SVGDocument(svg, glyph, glyph, True))
    font.save(path)
