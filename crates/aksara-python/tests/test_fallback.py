import threading

import aksara
import pytest


def test_a_callback_is_asked_once_for_a_script(noto):
    bold, arabic = noto["NotoSerif-Bold.ttf"], noto["NotoNaskhArabic-Regular.ttf"]
    requests = []
    block = aksara.layout(
        "a سلام", bold, size=10, language="fa", fallback=lambda own: requests.append(own) or arabic
    )
    assert requests == [aksara.FontRequest("س", "Arab", "fa", None, False, bold, 700, 100, False)]
    assert (block.runs[-1].font is arabic, block.runs[-1].size, block.missing) == (True, 10, [])


def test_text_that_no_font_has_is_listed(dejavu):
    assert aksara.layout("😀字字 a字", dejavu, fallback=lambda _: None).missing == [(1, 3), (5, 6)]


@pytest.mark.parametrize("padding", [0, 2000, 70_000])
def test_a_callback_runs_on_the_caller_s_thread_and_may_shape(dejavu, padding):
    seen = []

    def fallback(request):
        seen.append((threading.get_ident(), len(aksara.layout(request.text, dejavu).runs)))
        raise LookupError("no fonts today")

    with pytest.raises(LookupError, match="no fonts today"):
        aksara.layout("字ก" + " " * padding, dejavu, fallback=fallback)
    assert seen == [(threading.get_ident(), 1)]


def test_a_callback_must_return_a_font(dejavu):
    with pytest.raises(TypeError, match="Font or None"):
        aksara.layout("字", dejavu, fallback=lambda _: "Arial")


def test_system_fonts_suit_the_script_and_the_style(system):
    def names(text, weight=400, **options):
        font = system.find("Noto Serif", weight=weight)
        runs = aksara.layout(text, font, fallback=system, **options).runs
        return [run.font.name(6) for run in runs]

    assert names("aس🎉") == ["NotoSerif-Regular", "NotoNaskhArabic-Regular", "NotoColorEmoji"]
    assert names("aس", weight=700) == ["NotoSerif-Bold", "NotoNaskhArabic-Bold"]
    assert names("直", language="zh-Hant") == ["NotoSerifCJKtc-Regular"]
    assert set(names("直あ")) == {"NotoSerifCJKjp-Regular"}
    assert set(names("直가")) == {"NotoSerifCJKkr-Regular"}


def test_system_fonts_are_found_by_name(system, fixtures):
    assert "Noto Serif" in system.families
    assert system.find("noto serif", weight=700) is system.find("Noto Serif", weight=700)
    assert system.find_face("NotoSerif-Bold") == system.find("Noto Serif", weight=700)
    assert system.find("Noto Sans", italic=True).settings["slant"] > 0
    assert system.find("No Such Family") is None
    with pytest.raises(FileNotFoundError):
        system.add("missing")
    with pytest.raises(ValueError, match="font"):
        system.add(b"not a font")
