"""Text that can be edited."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Unpack, cast, final

from . import _native
from ._block import Block, place
from ._fallback import Recorder
from ._native import Font
from ._options import BlockOptions, InlineObject, LayoutOptions, Motion, Span
from ._records import Cursor, Rect


@final
class Editor:
    """A text with a selection, and a block that follows each edit.

    It takes the arguments of `layout`, except `floats`. An edit shapes only the text that it can
    affect. New text gets the options of the character before it, or of the first that it replaces.
    Only one thread may use an editor at a time.
    """

    __module__ = "aksara"

    def __init__(
        self, text: str, fonts: Font | Iterable[Font], **options: Unpack[LayoutOptions]
    ) -> None:
        """Lays out a text, with the cursor at its start."""
        callback = options.pop("fallback", None)
        self._fallback = None if callback is None else Recorder(callback)
        self._objects: dict[int, object] = {}
        self._native = _native.Editor(text, fonts, options, self._objects, self._fallback)
        self._block: Block | None = None

    def _edit(
        self, member: str, first: object = None, second: object = None, third: object = None
    ) -> None:
        # An edit must copy the text if a block still refers to it.
        self._block = None
        self._native.edit(self._objects, self._fallback, member, (first, second, third))

    @property
    def text(self) -> str:
        """The text, with any composition in it."""
        return cast(str, self._native.ask("text"))

    @property
    def block(self) -> Block:
        """The text as it is laid out now. Later edits do not change this block."""
        if self._block is None:
            answers = self._fallback.answers if self._fallback else None
            self._block = Block(self._native.layout(), self._objects, answers)
        return self._block

    @property
    def cursor(self) -> Cursor:
        """The end of the selection that keys move."""
        return cast(Cursor, self._native.ask("cursor"))

    @property
    def selection(self) -> tuple[int, int]:
        """The start and the end of the selection. They are equal if there is only a cursor."""
        start, end = self._native.ask("selection")
        return start, end

    @property
    def composition(self) -> tuple[int, int] | None:
        """The start and the end of an input method's unfinished text, if there is any."""
        ends = self._native.ask("composition")
        return (ends[0], ends[1]) if ends else None

    @property
    def input_area(self) -> Rect:
        """The area that an input method's window should not cover."""
        return cast(Rect, self._native.ask("input_area"))

    def select(self, anchor: int, cursor: int) -> None:
        """Selects from one index to another, in either order."""
        self._native.steer("select", anchor, cursor)

    def set_cursor(self, cursor: int | Cursor, *, extend: bool = False) -> None:
        """Puts the cursor at an index or at a click. With `extend`, it selects as dragging does."""
        self._native.steer("set_cursor", place(cursor), extend)

    def move(self, motion: Motion, *, extend: bool = False) -> None:
        """Moves the cursor as `Block.move` does. With `extend`, it selects as shift does."""
        self._native.steer("move", motion, extend)

    def insert(self, text: str) -> None:
        """Types text over the composition, or else over the selection."""
        self._edit("insert", text)

    def insert_object(self, **size: Unpack[InlineObject]) -> None:
        """Types an inline object of this `width`, `ascent` and `descent`. Its text is U+FFFC."""
        self._edit("insert_object", size)

    def backspace(self, *, word: bool = False) -> None:
        """Removes the selection, or else the character or the `word` before the cursor."""
        self._edit("backspace_word" if word else "backspace")

    def delete(self, *, word: bool = False) -> None:
        """Removes the selection, or else the grapheme or the `word` after the cursor."""
        self._edit("delete_word" if word else "delete")

    def replace(self, start: int, end: int, text: str) -> None:
        """Replaces any part of the text. The selection stays with the text that it was at."""
        self._edit("replace", start, end, text)

    def compose(self, text: str, start: int | None = None, end: int | None = None) -> None:
        """Shows an input method's unfinished text. `insert` commits it, and "" cancels it.

        `start` and `end` select part of this text. By default the cursor is after it.
        """
        self._edit("compose", text, start, end)

    def restyle(self, **span: Unpack[Span]) -> None:
        """Merges a span into the text. It takes the keys of `Span`, except `object`.

        A `ruby` of "" removes the ruby that is there.
        """
        self._edit("restyle", span)

    def clear_style(self, start: int, end: int) -> None:
        """Gives part of the text the options of the whole again. Its ruby and objects stay."""
        self._edit("clear_style", start, end)

    def set_options(self, **options: Unpack[BlockOptions]) -> None:
        """Changes `width`, `wrap`, `max_lines`, `ellipsis`, `align`, `justify` or `indent`."""
        self._edit("set_options", options)
