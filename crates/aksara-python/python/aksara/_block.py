"""Paragraph layout."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict
from functools import cached_property
from typing import Any, Self, TypeAlias, TypeVar, Unpack, cast, final

from ._fallback import Recorder
from ._native import Font, Layout, Picture
from ._options import DrawOptions, LayoutOptions, Motion
from ._records import Cursor, Fill, FontRequest, Line, LineRun, Rect

T = TypeVar("T")
Answers: TypeAlias = dict[FontRequest, Font] | None
State: TypeAlias = tuple[str, list[Font], object, Answers]


def layout(text: str, fonts: Font | Iterable[Font], **options: Unpack[LayoutOptions]) -> Block:
    """Sets any text in lines. Each grapheme takes the first of `fonts` that has it.

    All lengths are in one unit of your choice, such as points or pixels, and may be fractional.
    Indices are those of the string. An option that is None has its default.

    Options for the whole text:
        width: Where lines wrap. By default they end only at line breaks in the text.
        wrap: "greedy" (the default), "optimal" for evenly filled lines, "balance" for a title, or
            "truncate" to cut each long line short with an ellipsis.
        max_lines: The most lines. The last ends in an ellipsis if text is left over.
        ellipsis: Where "truncate" cuts a line: "end" (the default), "start" or "middle".
        align: "start" (the default), "end", "center", "left" or "right".
        justify: Whether to stretch lines to the width.
        indent: The indent of each paragraph's first line. A negative one indents the others.
        direction: "ltr", "rtl", or "ttb" or "btt" for vertical text. By default the first letter
            of each paragraph decides.
        script: An ISO 15924 code by whose rules to shape all the text.
        tab_stops: Positions in ascending order, each a number or a `TabStop`.
        floats: Boxes at the sides that the lines flow around, each a `Float`. It needs a width.
        cell_width: Sets the text in a terminal's grid, with cells this wide.
        ambiguous_wide: Whether characters of ambiguous East Asian width take two cells.
        fallback: A `SystemFonts`, or a function that gets a `FontRequest` for a grapheme that
            `fonts` lack and returns a `Font` or None.
        spans: Parts of the text that have other options, each a `Span`.

    Options that a span may change too:
        size: The em. The default is the first font's size.
        language: A BCP 47 tag, which selects localized forms, line breaks and hyphens.
        features: OpenType features, as for `Font.shape`.
        color: A CSS colour, such as "#c00" or "teal".
        background: A CSS colour to fill behind the text.
        underline: Whether to underline the text.
        strikeout: Whether to strike the text out.
        data: Any object of yours, such as a link. The text's runs give it back.
        letter_spacing: Space to add between letters.
        word_spacing: Space to add between words.
        baseline_shift: How far to raise the text.
        line_height: The height of a line. By default the line's fonts decide.
        line_height_factor: The height of a line, as a multiple of the size.
        line_gap: Whether to add the fonts' line gap to the default height.
        tab_size: The spaces between default tab stops. The default is 8. Spans do not change it.
        hyphenate: Whether to hyphenate words by the patterns of the language.
        hyphenate_limits: The fewest letters of a hyphenated word, before its hyphen and after it.
            A 0 leaves that value to the language.
        hyphenate_capitalized: Whether to hyphenate capitalized words too. It is on by default.
        line_break: As in CSS: "normal", "strict", "loose" or "anywhere".
        word_break: As in CSS: "normal", "break-all" or "keep-all".
        overflow_wrap: As in CSS: "break-word" (the default), "normal" or "anywhere".
        spacing_trim: Which East Asian punctuation is squeezed: "normal" (the default),
            "space-all" or "trim-start".
        autospace: Whether to put a thin space between Han or kana and other letters or digits.
        hanging_punctuation: Any of "first", "last" and "allow-end", as in CSS.
        text_orientation: How letters stand in vertical text: "mixed" (the default), "upright" or
            "sideways".
        combine_digits: The most digits, up to 4, that stand in one em across a vertical line.
        ruby_position: The side that ruby is on: "over" (the default) or "under".
        emphasis: True for an emphasis mark beside each letter, or the character to use as one.
    """
    callback, objects = options.pop("fallback", None), dict[int, object]()
    fallback = None if callback is None else Recorder(callback)
    native = Layout(text, fonts, options, objects, fallback)
    return Block(native, objects, fallback.answers if fallback else None)


def place(cursor: int | Cursor) -> object:
    """Converts an index or a cursor for the native module."""
    return asdict(cursor) if isinstance(cursor, Cursor) else cursor


@final
class Block:
    """Lines in their places, from `layout` or `Editor.block`. It never changes.

    Its x runs along the lines, and its y from the first line to the last. For horizontal text that
    is right and down from the top left corner. For vertical text, see `to_page`.
    """

    __module__ = "aksara"

    def __init__(self, native: Layout, objects: dict[int, object], answers: Answers) -> None:
        """Blocks come from `layout`."""
        self._native, self._objects, self._answers = native, objects, answers

    def __repr__(self) -> str:
        return f"<aksara.Block of {self.width} by {self.height}>"

    def __copy__(self) -> Self:
        return self

    def __getstate__(self) -> State:
        text, fonts, options = self._ask(list[Any], "arguments")
        return text, fonts, options, self._answers

    def __setstate__(self, state: State) -> None:
        text, fonts, options, self._answers = state
        fallback = None if self._answers is None else self._answers.get
        self._objects = {}
        self._native = Layout(text, fonts, options, self._objects, fallback)

    def _ask(self, _kind: type[T], member: str, first: object = None, second: object = None) -> T:
        return cast(T, self._native.ask(self._objects, member, first, second))

    @cached_property
    def text(self) -> str:
        """The text, with U+FFFD for any lone surrogate."""
        return self._ask(str, "text")

    @property
    def width(self) -> float:
        """The width that was asked for, or else that of the longest line."""
        return self._ask(float, "width")

    @property
    def height(self) -> float:
        """The y of the bottom of the last line."""
        return self._ask(float, "height")

    @cached_property
    def lines(self) -> list[Line]:
        """The lines, in the order of the text."""
        return self._ask(list[Line], "lines")

    @cached_property
    def runs(self) -> list[LineRun]:
        """The runs of all the lines."""
        return [run for line in self.lines for run in line.runs]

    @property
    def missing(self) -> list[tuple[int, int]]:
        """The start and the end of each part of the text that no font has."""
        return [(start, end) for start, end in self._ask(list[list[int]], "missing")]

    @property
    def rules(self) -> list[Fill]:
        """The underlines and strikeouts that the options ask for, to draw over the glyphs."""
        return self._ask(list[Fill], "rules")

    @property
    def backgrounds(self) -> list[Fill]:
        """The backgrounds that the options ask for, to draw under the glyphs."""
        return self._ask(list[Fill], "backgrounds")

    @property
    def to_page(self) -> tuple[float, float, float, float, float, float]:
        """The matrix, in SVG's order, from the block to a page whose x runs right and y down."""
        a, b, c, d, e, f = self._ask(list[float], "to_page")
        return a, b, c, d, e, f

    def content_widths(self) -> tuple[float, float]:
        """Returns the least width at which no word is cut, and the least at which no line wraps."""
        least, most = self._native.content_widths()
        return least, most

    def picture(self, **options: Unpack[DrawOptions]) -> Picture:
        """Draws the block, in a picture that is large enough for its lines and all their ink.

        Inline objects are yours to draw. A glyph that cannot be drawn gives a UserWarning.

        Args:
            scale: The pixels in one unit of the layout. The default is 1.
            color: The CSS colour of text that has none. The default is black.
            background: The CSS colour behind everything. The default is transparent.
            margin: Whole pixels to add on each side.
            palette: Which of a colour font's palettes to use.
            snap: Whether to move baselines and rules to whole pixels, which keeps them sharp. It
                is on by default.
            title: The title of an SVG picture, which screen readers speak.
            id_prefix: The start of each id in SVG, for a web page that has several pictures.
        """
        return self._native.picture(options, True)

    def to_svg(self, **options: Unpack[DrawOptions]) -> str:
        """Returns an SVG file. It takes the options of `picture`, but `snap` is off by default."""
        return self._native.picture(options, False).to_svg()

    def to_png(self, **options: Unpack[DrawOptions]) -> bytes:
        """Returns a PNG file. It takes the options of `picture`."""
        return self._native.picture(options, True).to_png()

    def index_at(self, x: float, y: float) -> int:
        """Returns the index in the string for a click."""
        return self._ask(int, "index_at", x, y)

    def cursor_at(self, x: float, y: float) -> Cursor:
        """Returns the cursor for a click. Unlike an index, it tells which line was clicked."""
        return self._ask(Cursor, "cursor_at", x, y)

    def caret(self, index: int | Cursor) -> Rect:
        """Returns where to draw the caret: an area with no width, as tall as its line."""
        return self._ask(Rect, "caret", place(index))

    def line_at(self, index: int | Cursor) -> int:
        """Returns which of `lines` has an index or a cursor."""
        return self._ask(int, "line_at", place(index))

    def move(self, index: int | Cursor, motion: Motion) -> Cursor:
        """Returns the cursor after a key.

        `motion` is "left", "right", "word-left", "word-right", "up", "down", "home" or "end".
        Left and right go in visual order, and up and down remember the column.
        """
        return self._ask(Cursor, "move", place(index), motion)

    def selection(self, start: int, end: int) -> list[Rect]:
        """Returns the areas to highlight for part of the text. Each is as tall as its line."""
        return self._ask(list[Rect], "selection", start, end)

    def underline(self, start: int, end: int) -> list[Rect]:
        """Returns the areas to fill to underline part of the text."""
        return self._ask(list[Rect], "underline", start, end)

    def strikeout(self, start: int, end: int) -> list[Rect]:
        """Returns the areas to fill to strike out part of the text."""
        return self._ask(list[Rect], "strikeout", start, end)

    def background(self, start: int, end: int) -> list[Rect]:
        """Returns the areas behind part of the text. Each is as tall as its font."""
        return self._ask(list[Rect], "background", start, end)

    def word_at(self, index: int) -> tuple[int, int]:
        """Returns the start and the end of what a double click on a character selects."""
        start, end = self._ask(list[int], "word_at", index)
        return start, end

    def grapheme_at(self, index: int) -> tuple[int, int]:
        """Returns the start and the end of the grapheme that has a character."""
        start, end = self._ask(list[int], "grapheme_at", index)
        return start, end
