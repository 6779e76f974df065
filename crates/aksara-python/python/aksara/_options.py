"""The types of the options. One that is left out, or None, has its default."""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal, Protocol, Required, TypeAlias, TypedDict

from ._native import Font
from ._records import Direction, FontRequest

Features: TypeAlias = str | Iterable[str | tuple[str, int]] | Mapping[str, int]
"""Settings such as `-liga` or `smcp[3:5]`, whose ranges index the string, or values by tag."""
ClusterLevel: TypeAlias = Literal[
    "monotone-graphemes", "monotone-characters", "characters", "graphemes"
]
Hanging: TypeAlias = Literal["first", "last", "allow-end"]
Motion: TypeAlias = Literal["left", "right", "word-left", "word-right", "up", "down", "home", "end"]
Point: TypeAlias = tuple[float, float]


class InstanceSettings(TypedDict, total=False):
    """The keywords of `Font.instance`, which describes them."""

    variations: Mapping[str, float] | Iterable[tuple[str, float]] | None
    named_instance: int | None
    size: int | tuple[int, int] | None
    ppem: int | tuple[int, int] | None
    point_size: float | None
    bold: float | tuple[float, float] | None
    slant: float | None


class ShapeOptions(TypedDict, total=False):
    """The keywords of `Font.shape`, which describes them."""

    features: Features | None
    direction: Direction | None
    script: str | None
    language: str | None
    before: str | None
    after: str | None
    start_of_text: bool | None
    cluster_level: ClusterLevel | None
    ignorables: Literal["hide", "preserve", "remove"] | None
    dotted_circles: bool | None
    concat_flags: bool | None
    tatweel_flags: bool | None
    invisible_glyph: int | None
    missing_glyph: int | None
    missing_selector_glyph: int | None
    extend_priority: int | None
    shrink_priority: int | None


class _Style(TypedDict, total=False):
    size: float | None
    language: str | None
    features: Features | None
    color: str | None
    background: str | None
    underline: bool | None
    strikeout: bool | None
    data: object
    letter_spacing: float | None
    word_spacing: float | None
    baseline_shift: float | None
    line_height: float | None
    line_height_factor: float | None
    line_gap: bool | None
    tab_size: int | None
    hyphenate: bool | None
    hyphenate_limits: tuple[int, int, int] | None
    hyphenate_capitalized: bool | None
    line_break: Literal["strict", "normal", "loose", "anywhere"] | None
    word_break: Literal["normal", "break-all", "keep-all"] | None
    overflow_wrap: Literal["normal", "break-word", "anywhere"] | None
    spacing_trim: Literal["normal", "space-all", "trim-start"] | None
    autospace: bool | None
    hanging_punctuation: Hanging | Iterable[Hanging] | None
    text_orientation: Literal["mixed", "upright", "sideways"] | None
    combine_digits: int | None
    ruby_position: Literal["over", "under"] | None
    emphasis: bool | str | None


class InlineObject(TypedDict, total=False):
    """The space for a picture in a line.

    It is `width` long, and reaches `ascent` above the baseline and `descent` below it. Each is 0
    by default.
    """

    width: float | None
    ascent: float | None
    descent: float | None


class Span(_Style, total=False):
    """A part of the text, with any of the options that `layout` lists for spans.

    Spans merge: each option comes from the last span that sets it, and features add up.

    Keys that only a span has:
        start: Its first index. The default is 0.
        end: The index after it. The default is the length of the text.
        fonts: A font or a list of them, in place of those of the whole text.
        ruby: Text to set in small letters beside it, as its reading.
        object: An `InlineObject` to leave space for, in place of its text.
    """

    start: int | None
    end: int | None
    fonts: Font | Iterable[Font] | None
    ruby: str | None
    object: InlineObject | None


class TabStop(TypedDict, total=False):
    """A `position` at which the text after a tab is aligned.

    `align` says which part of the text is there, and is "start" by default. For "decimal", that
    is the character `sign`, which is "." by default.
    """

    position: Required[float]
    align: Literal["start", "center", "end", "decimal"] | None
    sign: str | None


class Float(TypedDict, total=False):
    """A box of some `width` and `height` that lines flow around.

    It touches one `side` of the block, by default the left. Its `top` is at y = 0 by default.
    """

    side: Literal["left", "right"] | None
    top: float | None
    width: Required[float]
    height: Required[float]


class BlockOptions(TypedDict, total=False):
    """The keywords of `layout` that `Editor.set_options` can change."""

    width: float | None
    wrap: Literal["greedy", "optimal", "balance", "truncate"] | None
    max_lines: int | None
    ellipsis: Literal["start", "middle", "end"] | None
    align: Literal["start", "end", "center", "left", "right"] | None
    justify: bool | None
    indent: float | None


class LayoutOptions(_Style, BlockOptions, total=False):
    """The keywords of `layout`, which describes them."""

    direction: Direction | None
    script: str | None
    tab_stops: Iterable[float | TabStop] | None
    floats: Iterable[Float] | None
    cell_width: float | None
    ambiguous_wide: bool | None
    fallback: Callable[[FontRequest], Font | None] | None
    spans: Iterable[Span] | None


class DrawOptions(TypedDict, total=False):
    """The keywords of `Block.picture`, which describes them."""

    scale: float | None
    color: str | None
    background: str | None
    margin: int | None
    palette: int | None
    snap: bool | None
    title: str | None
    id_prefix: str | None


class GlyphDrawOptions(DrawOptions, total=False):
    """The keywords of `Font.picture`, which describes them."""

    size: float | None


class Pen(Protocol):
    """What `Font.draw` uses of a fontTools pen."""

    def moveTo(self, point: Point, /) -> object:
        """Starts a contour."""

    def lineTo(self, point: Point, /) -> object:
        """Draws a straight line."""

    def qCurveTo(self, *points: Point) -> object:
        """Draws a quadratic curve."""

    def curveTo(self, *points: Point) -> object:
        """Draws a cubic curve."""

    def closePath(self) -> object:
        """Closes the contour."""
