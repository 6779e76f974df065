"""Text shaping with HarfBuzz's results, several times faster.

>>> font = aksara.Font("font.ttf")
>>> for glyph in font.shape("office", features=["-liga"]):
...     print(glyph.id, glyph.cluster, glyph.x_advance)
"""

from ._native import Block, Font, Glyph, Run, layout
from ._options import InstanceSettings, LayoutOptions, Pen, ShapeOptions, Span
from ._records import (
    Axis,
    Explanation,
    Extents,
    Feature,
    FeatureOutcome,
    Language,
    Line,
    LineRun,
    NamedInstance,
    Rect,
    Step,
)

__all__ = [
    "Axis",
    "Block",
    "Explanation",
    "Extents",
    "Feature",
    "FeatureOutcome",
    "Font",
    "Glyph",
    "InstanceSettings",
    "Language",
    "LayoutOptions",
    "Line",
    "LineRun",
    "NamedInstance",
    "Pen",
    "Rect",
    "Run",
    "ShapeOptions",
    "Span",
    "Step",
    "layout",
]
