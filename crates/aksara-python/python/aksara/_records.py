"""The plain values that fonts and blocks give."""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from ._native import Font, Run

Direction: TypeAlias = Literal["ltr", "rtl", "ttb", "btt"]


@dataclass(frozen=True, slots=True)
class Extents:
    """The box around a glyph's ink, from its top left corner. The height is negative."""

    x_bearing: int
    y_bearing: int
    width: int
    height: int


@dataclass(frozen=True, slots=True)
class Axis:
    """An axis of a variable font, with the value that this instance has."""

    tag: str
    name: str | None
    min: float
    default: float
    max: float
    value: float
    is_hidden: bool


@dataclass(frozen=True, slots=True)
class NamedInstance:
    """An instance that the designer has named, with a value for each axis."""

    name: str | None
    values: list[float]


@dataclass(frozen=True, slots=True)
class Feature:
    """A feature of the font. Only stylistic sets and the like have names."""

    tag: str
    name: str | None


@dataclass(frozen=True, slots=True)
class Script:
    """A script that the font has rules for. `code` selects them, as the option `script`."""

    tag: str
    code: str | None


@dataclass(frozen=True, slots=True)
class Language:
    """A language that the font has rules for. `code` selects them, as the option `language`."""

    tag: str
    code: str | None


@dataclass(frozen=True, slots=True)
class Step:
    """A lookup or a pass that changed a run, and the glyphs after it, placed as in a result."""

    description: str
    table: str | None
    lookup: int | None
    feature: str | None
    glyphs: Run


@dataclass(frozen=True, slots=True)
class FeatureOutcome:
    """What became of a feature. If it is only elsewhere, `systems` says where."""

    tag: str
    outcome: Literal["applied", "no-match", "off", "absent", "elsewhere", "not-run", "required"]
    systems: list[str]


@dataclass(frozen=True, slots=True)
class Explanation:
    """The language systems of GSUB and GPOS, such as `latn/ROM`, and each feature's outcome.

    `suggested_language` is what to give in place of a font's own tag. `lines` has it all in words.
    """

    substitution: str | None
    positioning: str | None
    features: list[FeatureOutcome]
    suggested_language: str | None
    lines: list[str]


class Color(NamedTuple):
    """A colour whose parts run from 0 to 255."""

    red: int
    green: int
    blue: int
    alpha: int


@dataclass(frozen=True, slots=True)
class Palette:
    """A set of colours for a font's colour glyphs."""

    name: str | None
    colors: list[Color]
    suits_light_background: bool
    suits_dark_background: bool


@dataclass(frozen=True, slots=True)
class ColorLayer:
    """A glyph whose outline is filled with an entry of the palette, or with the text's colour."""

    glyph: int
    palette_entry: int | None
    color: Color | None


@dataclass(frozen=True, slots=True)
class FontRequest:
    """A grapheme that needs a font. The font that you return is tried for the rest of its script.

    Attributes:
        text: The grapheme. Layout also asks for "…" and "-" if the fonts lack them.
        script: Its ISO 15924 code, such as "Arab".
        language: The language of its span.
        companion_script: For Han, "Hira" if the text has kana too, or else "Hang" if it has Hangul.
        is_emoji: Whether it should be a colour picture.
        font: The first font of its span, which the answer should resemble.
        weight: That font's weight. Bold is 700.
        width: That font's width, in percent.
        is_italic: Whether that font is italic or oblique.
    """

    text: str
    script: str
    language: str | None
    companion_script: str | None
    is_emoji: bool
    font: Font
    weight: int
    width: float
    is_italic: bool


@dataclass(frozen=True, slots=True)
class Rect:
    """An area of a block, whose y runs down."""

    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Fill:
    """An area to fill, with its colour as it was given and as numbers. None is the text's own."""

    rect: Rect
    color: str | None
    rgba: Color | None


@dataclass(frozen=True, slots=True)
class Cursor:
    """A place for the caret.

    Attributes:
        index: Its index in the string.
        affinity: Whether it touches the character before the index or the one after it. Those are
            apart where a line wraps or the direction changes.
        column: The x that moves up and down keep to.
    """

    index: int
    affinity: Literal["before", "after"] = "after"
    column: float | None = None


@dataclass(frozen=True, slots=True)
class PlacedGlyph:
    """A glyph of a line, with its origin at `x` and `y`.

    Attributes:
        start: The index in the string at which its cluster starts.
        end: The index after its cluster.
        is_inserted: Whether layout added it: a hyphen, a kashida, an ellipsis, ruby or a mark.
        text: What its cluster reads as, for a PDF that can be searched. That is "-" for an added
            hyphen, "…" for an ellipsis, and "" for ruby and emphasis marks.
    """

    id: int
    x: float
    y: float
    advance: float
    start: int
    end: int
    is_inserted: bool
    text: str


@dataclass(frozen=True, slots=True)
class LineRun:
    """Glyphs of one font, size, direction, colour, decoration and data; or an inline object.

    Attributes:
        start: The index in the string at which it starts.
        end: The index after it.
        text: What it reads as, with any hyphen or ellipsis that layout added.
        font: The font as you gave it. Draw it at `size`.
        is_sideways: Whether it is in a vertical line, with its glyphs turned a quarter clockwise.
        is_upright: Whether it is in a vertical line, with its glyphs upright.
        is_annotation: Whether it is ruby or emphasis marks. Its indices are then those of its base.
        is_object: Whether it is an inline object, to be drawn in `rect`. It then has no glyphs.
        x: Where its advance starts.
        y: Its own baseline.
        rect: Its advance, from its font's ascent to its descent: the area of a link.
        color: Its colour as it was given. `rgba` has that as numbers.
        data: The data of its span.
        ids: The id of each glyph, from the left. This and the other arrays are the fields of
            `glyphs`, with no object for each glyph.
        clusters: Each glyph's `start`.
        cluster_ends: Each glyph's `end`.
        text_starts: With `text_ends`, the part of `text` that each glyph reads as.
    """

    start: int
    end: int
    text: str
    font: Font
    size: float
    script: str
    direction: Direction
    is_sideways: bool
    is_upright: bool
    is_annotation: bool
    is_object: bool
    x: float
    y: float
    rect: Rect
    color: str | None
    rgba: Color | None
    background: str | None
    underline: bool
    strikeout: bool
    data: Any
    ids: array[int]
    xs: array[float]
    ys: array[float]
    advances: array[float]
    clusters: array[int]
    cluster_ends: array[int]
    inserted: array[int]
    text_starts: array[int]
    text_ends: array[int]

    @property
    def glyphs(self) -> list[PlacedGlyph]:
        """The glyphs, from the left."""
        texts = [self.text[a:b] for a, b in zip(self.text_starts, self.text_ends, strict=True)]
        places = self.xs, self.ys, self.advances, self.clusters, self.cluster_ends
        return list(map(PlacedGlyph, self.ids, *places, map(bool, self.inserted), texts))


@dataclass(frozen=True, slots=True)
class Line:
    """A line whose advance starts at `x`, with its baseline at `y`.

    Attributes:
        start: The index in the string at which it starts.
        end: The index after it, and after any spaces or line break at its end.
        top: The y of its top edge.
        bottom: The y of its bottom edge.
        advance: Its length, without the spaces at its end.
        is_truncated: Whether it has an ellipsis.
        runs: Its runs from the left, and then its ruby and emphasis marks.
    """

    start: int
    end: int
    x: float
    y: float
    top: float
    bottom: float
    advance: float
    direction: Direction
    is_truncated: bool
    runs: list[LineRun]
