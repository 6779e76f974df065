# The build copies these docstrings into the native module, for `help()`.

from array import array
from collections.abc import Callable, Iterable, Iterator
from os import PathLike
from typing import Any, ClassVar, Final, Self, Unpack, final, overload

from ._options import GlyphDrawOptions, InstanceSettings, Pen, ShapeOptions
from ._records import (
    Axis,
    ColorLayer,
    Direction,
    Explanation,
    Extents,
    Feature,
    FontRequest,
    Language,
    NamedInstance,
    Palette,
    Script,
    Step,
)

__all__ = [
    "VERSION",
    "Editor",
    "Font",
    "Glyph",
    "Layout",
    "Picture",
    "Run",
    "SystemFonts",
    "_restore_font",
    "_restore_glyph",
    "_restore_run",
]

VERSION: Final[str]

@final
class Font:
    """A font face at one size and instance.

    `source` is the path or the bytes of a TrueType, OpenType, WOFF or WOFF2 file, and `index`
    picks a face of a collection. A font never changes, and threads may share it. Fonts with the
    same file, face and settings are equal.
    """

    def __new__(
        cls, source: str | PathLike[str] | bytes | bytearray | memoryview, index: int = 0
    ) -> Self: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __copy__(self) -> Self: ...
    def __deepcopy__(self, _memo: object) -> Self: ...
    def instance(self, **settings: Unpack[InstanceSettings]) -> Font:
        """Returns the font with some settings changed. It shares this one's data and caches.

        Where a setting takes a pair, that gives x and y.

        Args:
            variations: A value for each axis to set, such as {"wght": 700}.
            named_instance: An index in `named_instances`. Any variations start from it.
            size: The units in an em for `shape` and the glyph queries, or a pair. They give whole
                numbers, so choose a fine unit, such as 16 * 64. `layout` has its own size.
            ppem: The pixels in an em, or a pair, to use the font's corrections for that size.
            point_size: The size in points, by which Apple's fonts choose their tracking.
            bold: How much to thicken glyphs, in ems, or a pair. 0.02 imitates bold.
            slant: How far to lean glyphs to the right, as run over rise. 0.2 imitates italic.
        """
    def shape(self, text: str, **options: Unpack[ShapeOptions]) -> Run:
        """Turns text of one script and direction into positioned glyphs.

        For mixed scripts, several fonts or several lines, use `layout`.

        Args:
            features: Settings such as "-liga" or "smcp[3:5]", in a list or with commas between
                them, or else values by tag. Ranges are indices in the text.
            direction: "ltr", "rtl", "ttb" or "btt". The default is that of the script.
            script: An ISO 15924 code, such as "Arab". The default is that of the first letter.
            language: A BCP 47 tag, such as "zh-Hant", which selects localized forms.
            before: The text before this run, to which its letters may join.
            after: The text after this run, to which its letters may join.
            start_of_text: Whether the run starts a text, so that a mark there has no base.
            cluster_level: How characters are grouped: "monotone-graphemes" (the default),
                "monotone-characters", "characters" or "graphemes".
            ignorables: What to do with invisible characters such as joiners: "hide" (the
                default), "preserve" or "remove".
            dotted_circles: Whether a mark with no base gets a dotted circle. It is on by default.
            concat_flags: Whether to work out `Glyph.is_unsafe_to_concat`.
            tatweel_flags: Whether to work out `Glyph.is_safe_to_insert_tatweel`.
            invisible_glyph: The glyph for hidden characters. The default is the space's.
            missing_glyph: The glyph for characters that the font lacks. The default is 0.
            missing_selector_glyph: The glyph for a variation selector that the font does not
                support. By default the selector is hidden.
            extend_priority: The priority in the font's JSTF table by which to lengthen the run.
            shrink_priority: The priority in the font's JSTF table by which to shorten the run.
        """
    def trace(self, text: str, **options: Unpack[ShapeOptions]) -> list[Step]:
        """Shapes text with the options of `shape`, and returns each step that changes a glyph."""
    def explain(self, text: str, **options: Unpack[ShapeOptions]) -> Explanation:
        """Shapes text with the options of `shape`, and says what became of each feature."""
    def glyph(self, character: str) -> int | None:
        """Returns the glyph of a character, which may have a variation selector after it."""
    def glyph_name(self, glyph: int) -> str | None:
        """Returns a glyph's name, if the font has names."""
    def glyph_by_name(self, name: str) -> int | None:
        """Returns the glyph that has a name, such as "ampersand"."""
    def advance(self, glyph: int, *, vertical: bool = False) -> int:
        """Returns a glyph's advance before shaping. A `vertical` one is negative."""
    def extents(self, glyph: int) -> Extents | None:
        """Returns the box around a glyph's ink, or None if the glyph cannot be read."""
    def draw(self, glyph: int, pen: Pen) -> None:
        """Draws a glyph's outline to a fontTools pen.

        A colour glyph with no outline raises ValueError: use `picture` for it.
        """
    def svg_path(self, glyph: int) -> str:
        """Returns a glyph's outline as the data of an SVG path, with y up.

        A colour glyph with no outline raises ValueError: use `picture` for it.
        """
    def picture(self, glyph: int, **options: Unpack[GlyphDrawOptions]) -> Picture:
        """Draws any glyph, in colour if it has any, in a picture that just holds its ink.

        It also takes the options of `Block.picture`, but `snap` is off by default.

        Args:
            size: The pixels in an em. The default is the font's size.
        """
    def is_color(self, glyph: int) -> bool:
        """Says whether a glyph has colour layers, gradients, SVG or a colour bitmap."""
    def color_layers(self, glyph: int, palette: int | None = None) -> list[ColorLayer]:
        """Returns the layers of a COLR version 0 glyph from the bottom up, or an empty list.

        `palette` is an index in `palettes`. The default is the first.
        """
    def metric(self, name: str) -> int:
        """Returns a metric such as "ascender" or "x_height", or an estimate if the font lacks it.

        The error for an unknown name lists all the names.
        """
    def name(self, name_id: int) -> str | None:
        """Returns an entry of the `name` table: 1 is the family, and 6 the PostScript name."""
    def table(self, tag: str) -> bytes | None:
        """Returns the bytes of a table, such as "head"."""
    def subset(self, glyphs: Iterable[int]) -> bytes:
        """Returns a font file with only these glyphs and their parts, to embed in a document.

        Each glyph keeps its id. The file has no rules for shaping. The subset of a variable font
        is still variable, and this font's `settings` are not in it.
        """
    @property
    def data(self) -> bytes:
        """The whole font file. That of a web font is unpacked."""
    @property
    def face_index(self) -> int:
        """Which face of `data` this is."""
    @property
    def face_count(self) -> int:
        """How many faces the file has."""
    @property
    def table_tags(self) -> list[str]:
        """The tags of the face's tables."""
    @property
    def damaged_tables(self) -> list[str]:
        """What is wrong with each table that is cut short or cannot be read."""
    @property
    def units_per_em(self) -> int:
        """The size of the em in the font's own units."""
    @property
    def glyph_count(self) -> int:
        """The number of glyphs. Their ids count from 0."""
    @property
    def size(self) -> tuple[int, int]:
        """The units in an em along x and y. They are the font's own unless `instance` set them."""
    @property
    def settings(self) -> InstanceSettings:
        """The keywords with which `instance` makes this font from the face as it is opened."""
    @property
    def axes(self) -> list[Axis]:
        """The axes of a variable font."""
    @property
    def named_instances(self) -> list[NamedInstance]:
        """The instances of a variable font that its designer has named."""
    @property
    def features(self) -> list[Feature]:
        """The OpenType features, in the order of their tags."""
    @property
    def scripts(self) -> list[Script]:
        """The scripts that the font has rules for."""
    @property
    def languages(self) -> list[Language]:
        """The languages that the font has rules for."""
    @property
    def palettes(self) -> list[Palette]:
        """The palettes of a colour font. The first is the default."""

@final
class Glyph:
    """A shaped glyph. Draw it at the pen plus its offset, then move the pen by its advance."""

    __hash__: ClassVar[None]  # type: ignore[assignment]
    @property
    def id(self) -> int:
        """Which glyph of the font this is."""
    @property
    def cluster(self) -> int:
        """The index in the string at which the glyph's cluster starts."""
    @property
    def x_advance(self) -> int:
        """How far the pen moves to the right after the glyph."""
    @property
    def y_advance(self) -> int:
        """How far the pen moves up after the glyph. It is negative in vertical text."""
    @property
    def x_offset(self) -> int:
        """How far to the right of the pen the glyph is drawn."""
    @property
    def y_offset(self) -> int:
        """How far above the pen the glyph is drawn."""
    @property
    def is_unsafe_to_break(self) -> bool:
        """Whether both parts must be shaped again if the text is cut before this cluster."""
    @property
    def is_unsafe_to_concat(self) -> bool:
        """Whether other text before this cluster could change it. It needs `concat_flags`."""
    @property
    def is_safe_to_insert_tatweel(self) -> bool:
        """Whether a tatweel may lengthen the word before this cluster. It needs `tatweel_flags`."""

@final
class Run:
    """The glyphs that `Font.shape` returns, from the left or from the top.

    Index it or iterate over it for `Glyph` objects. The arrays are quicker: each has one field of
    all the glyphs.
    """

    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Glyph]: ...
    @overload
    def __getitem__(self, index: int, /) -> Glyph: ...
    @overload
    def __getitem__(self, index: slice, /) -> list[Glyph]: ...
    @property
    def script(self) -> str:
        """The ISO 15924 code of the script that was given or guessed."""
    @property
    def direction(self) -> Direction:
        """The direction that was given or guessed."""
    @property
    def advance(self) -> int:
        """The length of the whole run."""
    @property
    def ids(self) -> array[int]:
        """The id of each glyph."""
    @property
    def clusters(self) -> array[int]:
        """The index in the string at which each glyph's cluster starts."""
    @property
    def x_advances(self) -> array[int]:
        """How far the pen moves to the right after each glyph."""
    @property
    def y_advances(self) -> array[int]:
        """How far the pen moves up after each glyph."""
    @property
    def x_offsets(self) -> array[int]:
        """How far to the right of the pen each glyph is drawn."""
    @property
    def y_offsets(self) -> array[int]:
        """How far above the pen each glyph is drawn."""

@final
class Picture:
    """A drawn block or glyph, from `Block.picture` or `Font.picture`."""

    @property
    def width(self) -> int:
        """The width in pixels."""
    @property
    def height(self) -> int:
        """The height in pixels."""
    @property
    def origin(self) -> tuple[float, float]:
        """The pixels from the top left corner to the block's corner, or to the glyph's origin."""
    def to_svg(self) -> str:
        """Returns an SVG file that needs no fonts."""
    def to_png(self) -> bytes:
        """Returns a PNG file."""
    def to_pixels(self) -> bytes:
        """Returns the rows from the top, as RGBA bytes whose alpha is not premultiplied."""

@final
class SystemFonts:
    """The installed fonts, and any that are added. Pass it to `layout` as `fallback`.

    With `installed=False` it has only the fonts that are added, and so is the same on every
    machine. It keeps the fonts that it has opened, so make one for the whole program. Calling it
    with a `FontRequest` returns the font that suits that best, or None.
    """

    def __new__(cls, *, installed: bool = True) -> Self: ...
    def __call__(self, request: FontRequest) -> Font | None: ...
    def add(self, source: str | PathLike[str] | bytes | bytearray | memoryview) -> None:
        """Adds a font file by its path or its bytes, or the TrueType and OpenType of a folder."""
    def find(
        self, family: str, *, weight: float = 400.0, italic: bool = False, width: float = 100.0
    ) -> Font | None:
        """Returns the font of a family that is nearest to a style, as CSS chooses it.

        A variable font is set to the style, and a missing bold or italic is imitated.

        Args:
            family: A name such as "Noto Serif", or a generic one such as "sans-serif".
            weight: From 1 to 1000. Bold is 700.
            italic: Whether to look for an italic or an oblique.
            width: In percent. Condensed is 75.
        """
    def find_face(self, name: str) -> Font | None:
        """Returns the font that has a PostScript name, such as "DejaVuSans-Bold", or full name."""
    @property
    def families(self) -> list[str]:
        """The names of all the families, in order."""

@final
class Layout:
    def __new__(
        cls,
        text: str,
        fonts: object,
        options: object,
        objects: dict[int, object],
        fallback: Callable[[FontRequest], Font | None] | None,
    ) -> Self: ...
    def ask(
        self, objects: dict[int, object], member: str, first: object, second: object
    ) -> Any: ...
    def content_widths(self) -> list[float]: ...
    def picture(self, options: object, snaps: bool) -> Picture: ...

@final
class Editor:
    def __new__(
        cls,
        text: str,
        fonts: object,
        options: object,
        objects: dict[int, object],
        fallback: Callable[[FontRequest], Font | None] | None,
    ) -> Self: ...
    def layout(self) -> Layout: ...
    def ask(self, member: str) -> Any: ...
    def steer(self, member: str, first: object, second: object) -> None: ...
    def edit(
        self,
        objects: dict[int, object],
        fallback: Callable[[FontRequest], Font | None] | None,
        member: str,
        arguments: tuple[object, object, object],
    ) -> None: ...

def _restore_font(file: bytes, index: int, settings: InstanceSettings) -> Font: ...
def _restore_glyph(bytes: bytes) -> Glyph: ...
def _restore_run(glyphs: bytes, script: str, direction: Direction) -> Run: ...
