from array import array
from collections.abc import Iterable, Iterator
from os import PathLike
from typing import ClassVar, Self, Unpack, final, overload

from ._options import Direction, InstanceSettings, LayoutOptions, Pen, ShapeOptions
from ._records import Axis, Explanation, Extents, Feature, Language, Line, NamedInstance, Rect, Step

__all__ = ["Block", "Font", "Glyph", "Run", "layout"]

@final
class Font:
    """A face at one size and instance. It never changes, and threads may share it."""

    def __new__(
        cls, source: str | PathLike[str] | bytes | bytearray | memoryview, index: int = 0
    ) -> Self:
        """Opens a TrueType, OpenType, WOFF or WOFF2 file, or a face of a collection."""
    def instance(self, **settings: Unpack[InstanceSettings]) -> Font:
        """The font with some settings changed. It shares what shaping has learnt."""
    def shape(self, text: str, **options: Unpack[ShapeOptions]) -> Run:
        """Shapes text of one script and direction, which are guessed unless they are given."""
    def trace(self, text: str, **options: Unpack[ShapeOptions]) -> list[Step]:
        """Shapes text, and gives each step that changes its glyphs."""
    def explain(self, text: str, **options: Unpack[ShapeOptions]) -> Explanation:
        """Shapes text, and says what was chosen in the font and what each feature did."""
    def glyph(self, character: str) -> int | None:
        """The glyph of a character, which may have a variation selector after it."""
    def glyph_name(self, glyph: int) -> str | None: ...
    def advance(self, glyph: int, *, vertical: bool = False) -> int: ...
    def extents(self, glyph: int) -> Extents | None: ...
    def draw(self, glyph: int, pen: Pen) -> None:
        """Draws a glyph's outline to a fontTools pen."""
    def svg_path(self, glyph: int) -> str:
        """A glyph's outline as the data of an SVG path, with y up."""
    def metric(self, name: str) -> int:
        """A metric such as `ascender` or `x_height`, estimated if the font does not state it."""
    def name(self, name_id: int) -> str | None:
        """An entry of the `name` table: 1 is the family, and 4 the full name."""
    @property
    def units_per_em(self) -> int: ...
    @property
    def glyph_count(self) -> int: ...
    @property
    def face_count(self) -> int:
        """How many faces the file has."""
    @property
    def size(self) -> tuple[int, int]:
        """Units to the em along x and y."""
    @property
    def axes(self) -> list[Axis]: ...
    @property
    def named_instances(self) -> list[NamedInstance]: ...
    @property
    def features(self) -> list[Feature]: ...
    @property
    def languages(self) -> list[Language]: ...

@final
class Glyph:
    """Draw it at the pen plus its offset, then move the pen by its advance. The y axis is up."""

    __hash__: ClassVar[None]  # type: ignore[assignment]
    @property
    def id(self) -> int: ...
    @property
    def cluster(self) -> int:
        """The index in the string at which its cluster starts."""
    @property
    def x_advance(self) -> int: ...
    @property
    def y_advance(self) -> int: ...
    @property
    def x_offset(self) -> int: ...
    @property
    def y_offset(self) -> int: ...
    @property
    def is_unsafe_to_break(self) -> bool: ...
    @property
    def is_unsafe_to_concat(self) -> bool: ...
    @property
    def is_safe_to_insert_tatweel(self) -> bool: ...

@final
class Run:
    """Glyphs from the left or from the top. Each array has one field of all of them."""

    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Glyph]: ...
    @overload
    def __getitem__(self, index: int, /) -> Glyph: ...
    @overload
    def __getitem__(self, index: slice, /) -> list[Glyph]: ...
    @property
    def script(self) -> str: ...
    @property
    def direction(self) -> Direction: ...
    @property
    def advance(self) -> int: ...
    @property
    def ids(self) -> array[int]: ...
    @property
    def clusters(self) -> array[int]: ...
    @property
    def x_advances(self) -> array[int]: ...
    @property
    def y_advances(self) -> array[int]: ...
    @property
    def x_offsets(self) -> array[int]: ...
    @property
    def y_offsets(self) -> array[int]: ...

@final
class Block:
    """Lines in their places. In vertical text, x runs down the lines and y across them."""

    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...
    @property
    def lines(self) -> list[Line]: ...
    def index_at(self, x: float, y: float) -> int:
        """The index in the string for a click."""
    def caret(self, index: int) -> Rect: ...
    def selection(self, start: int, end: int) -> list[Rect]: ...

def layout(text: str, fonts: Font | Iterable[Font], **options: Unpack[LayoutOptions]) -> Block:
    """Sets any text in lines. Each grapheme takes the first of `fonts` that has it."""
