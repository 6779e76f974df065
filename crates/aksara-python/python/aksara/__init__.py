"""Text shaping with HarfBuzz's results, several times faster; and layout and drawing.

`Font.shape` turns a word or a line into glyphs:

>>> font = aksara.Font("font.ttf")
>>> for glyph in font.shape("office", features=["-liga"]):
...     print(glyph.id, glyph.cluster, glyph.x_advance)

`layout` sets any text in lines, and `Editor` keeps such a layout up to date:

>>> block = aksara.layout(text, font, size=10.5, width=451.3, fallback=aksara.SystemFonts())
>>> block.to_png(scale=2)
"""

from ._block import Block, layout
from ._editor import Editor
from ._native import VERSION, Font, Glyph, Picture, Run, SystemFonts
from ._options import (
    BlockOptions,
    DrawOptions,
    Float,
    GlyphDrawOptions,
    InlineObject,
    InstanceSettings,
    LayoutOptions,
    Pen,
    ShapeOptions,
    Span,
    TabStop,
)
from ._records import (
    Axis,
    Color,
    ColorLayer,
    Cursor,
    Explanation,
    Extents,
    Feature,
    FeatureOutcome,
    Fill,
    FontRequest,
    Language,
    Line,
    LineRun,
    NamedInstance,
    Palette,
    PlacedGlyph,
    Rect,
    Script,
    Step,
)

__version__ = VERSION
__all__ = [
    "Axis",
    "Block",
    "BlockOptions",
    "Color",
    "ColorLayer",
    "Cursor",
    "DrawOptions",
    "Editor",
    "Explanation",
    "Extents",
    "Feature",
    "FeatureOutcome",
    "Fill",
    "Float",
    "Font",
    "FontRequest",
    "Glyph",
    "GlyphDrawOptions",
    "InlineObject",
    "InstanceSettings",
    "Language",
    "LayoutOptions",
    "Line",
    "LineRun",
    "NamedInstance",
    "Palette",
    "Pen",
    "Picture",
    "PlacedGlyph",
    "Rect",
    "Run",
    "Script",
    "ShapeOptions",
    "Span",
    "Step",
    "SystemFonts",
    "TabStop",
    "layout",
]
