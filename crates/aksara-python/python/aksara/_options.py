"""The types of the options. One that is left out, or None, has its default."""

from collections.abc import Iterable, Mapping
from typing import Literal, Protocol, TypeAlias, TypedDict

from ._native import Font

Direction: TypeAlias = Literal["ltr", "rtl", "ttb", "btt"]
Features: TypeAlias = str | Iterable[str | tuple[str, int]] | Mapping[str, int]
"""Settings such as `-liga` or `smcp[3:5]`, whose ranges index the string, or values by tag."""
ClusterLevel: TypeAlias = Literal[
    "monotone-graphemes", "monotone-characters", "characters", "graphemes"
]
Point: TypeAlias = tuple[float, float]


class InstanceSettings(TypedDict, total=False):
    """The keywords of `Font.instance`. A pair gives x and y."""

    variations: Mapping[str, float] | Iterable[tuple[str, float]] | None
    named_instance: int | None
    size: int | tuple[int, int] | None
    """Units to the em."""
    ppem: int | tuple[int, int] | None
    point_size: float | None
    bold: float | tuple[float, float] | None
    """Synthetic boldness, in ems."""
    slant: float | None


class ShapeOptions(TypedDict, total=False):
    """The keywords of `Font.shape` and `Font.trace`."""

    features: Features | None
    direction: Direction | None
    script: str | None
    """An ISO 15924 code, such as `Arab`."""
    language: str | None
    """A BCP 47 tag, such as `zh-Hant`."""
    before: str | None
    """The text before the run, to which its letters may join."""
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
    """The priority of the font's JSTF table to follow."""
    shrink_priority: int | None


class _Style(TypedDict, total=False):
    size: int | None
    """The em, in the unit of all lengths. The default is the first font's size."""
    language: str | None
    features: Features | None
    letter_spacing: int | None
    word_spacing: int | None
    baseline_shift: int | None
    line_height: int | None
    hyphenate: bool | None
    line_break: Literal["strict", "normal", "loose", "anywhere"] | None
    word_break: Literal["normal", "break-all", "keep-all"] | None
    overflow_wrap: Literal["normal", "break-word", "anywhere"] | None


class Span(_Style, total=False):
    """A part of the text, and the options in which it differs from the whole."""

    start: int | None
    end: int | None
    fonts: Font | Iterable[Font] | None


class LayoutOptions(_Style, total=False):
    """The keywords of `layout`."""

    width: int | None
    wrap: Literal["greedy", "optimal", "balance", "truncate"] | None
    align: Literal["start", "end", "center"] | None
    justify: bool | None
    indent: int | None
    max_lines: int | None
    direction: Direction | None
    tab_stops: Iterable[int] | None
    cell_width: int | None
    spans: Iterable[Span] | None


class Pen(Protocol):
    """What `Font.draw` uses of a fontTools pen."""

    def moveTo(self, point: Point, /) -> object: ...
    def lineTo(self, point: Point, /) -> object: ...
    def qCurveTo(self, *points: Point) -> object: ...
    def curveTo(self, *points: Point) -> object: ...
    def closePath(self) -> object: ...
