"""The plain values that fonts and blocks give."""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from typing import Literal

from ._native import Font, Run
from ._options import Direction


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
class Language:
    """A language that the font has rules for. `code` selects them, as the option `language`."""

    tag: str
    code: str | None


@dataclass(frozen=True, slots=True)
class Step:
    """A lookup or a pass that changed a run, and the glyphs after it."""

    description: str
    table: str | None
    lookup: int | None
    feature: str | None
    glyphs: Run


@dataclass(frozen=True, slots=True)
class FeatureOutcome:
    """What became of a feature. If it is only elsewhere, `systems` says where."""

    tag: str
    outcome: Literal["applied", "no-match", "off", "absent", "elsewhere", "not-run"]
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


@dataclass(frozen=True, slots=True)
class Rect:
    """An area of a block, whose y runs down."""

    x: int
    y: int
    width: int
    height: int


@dataclass(frozen=True, slots=True)
class LineRun:
    """Glyphs of one font, to be drawn at `size` with their origins at `xs` and `ys`."""

    start: int
    end: int
    font: Font
    size: int
    script: str
    direction: Direction
    is_sideways: bool
    ids: array[int]
    clusters: array[int]
    xs: array[int]
    ys: array[int]
    advances: array[int]


@dataclass(frozen=True, slots=True)
class Line:
    """A line whose advance starts at `x`, with its baseline at `y`."""

    start: int
    end: int
    x: int
    y: int
    top: int
    bottom: int
    advance: int
    direction: Direction
    runs: list[LineRun]
