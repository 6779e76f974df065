"""The fallback callback, as layout calls it."""

from collections.abc import Callable

from ._native import Font
from ._records import FontRequest


class Recorder:
    """Keeps a callback's answers, so that a block can be pickled without the callback."""

    def __init__(self, callback: Callable[[FontRequest], Font | None]) -> None:
        if not callable(callback):
            raise TypeError("fallback: give a SystemFonts, or a function that returns a Font")
        self.callback = callback
        self.answers: dict[FontRequest, Font] = {}

    def __call__(self, request: FontRequest) -> Font | None:
        font = self.callback(request)
        if font is not None:
            self.answers[request] = font
        return font
