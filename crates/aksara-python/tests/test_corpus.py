"""The shaping corpus, with HarfBuzz's glyphs."""

import functools

import aksara


def as_harfbuzz_prints(glyph, has_flags):
    fields = {
        "g": glyph.id,
        "cl": glyph.cluster,
        "dx": glyph.x_offset,
        "dy": glyph.y_offset,
        "ax": glyph.x_advance,
        "ay": glyph.y_advance,
    }
    flags = (
        glyph.is_unsafe_to_break
        | glyph.is_unsafe_to_concat << 1
        | glyph.is_safe_to_insert_tatweel << 2
    )
    return fields | {"fl": flags} if has_flags and flags else fields


def test_every_case_gives_harfbuzz_s_glyphs(fixtures):
    open_font = functools.cache(aksara.Font)
    assert len(fixtures["cases"]) > 1000
    for case in fixtures["cases"]:
        font = open_font(case["font"], case["index"]).instance(**case["instance"])
        run = font.shape("".join(map(chr, case["text"])), **case["options"])
        glyphs = [as_harfbuzz_prints(glyph, "has_flags" in case) for glyph in run]
        assert glyphs == case["glyphs"], case["name"]
