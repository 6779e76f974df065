import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import aksara
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont


def test_a_font_opens_from_a_path_or_bytes(fixtures):
    path = Path(fixtures["dejavu"])
    data = path.read_bytes()
    for source in [path, str(path), data, bytearray(data), memoryview(data)]:
        assert aksara.Font(source).name(1) == "DejaVu Sans"


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_web_fonts_open(fixtures, dejavu, tmp_path, flavor):
    font = TTFont(fixtures["dejavu"])
    font.flavor = flavor
    font.save(tmp_path / "web")
    assert aksara.Font(tmp_path / "web").shape("office") == dejavu.shape("office")


def test_clusters_and_ranges_index_the_string(dejavu):
    text = "é😀\ud800fi fi"
    assert list(dejavu.shape(text).clusters) == [0, 1, 2, 3, 5, 6]
    assert list(dejavu.shape(text, features="-liga[3:5]").clusters) == [0, 1, 2, 3, 4, 5, 6]
    assert dejavu.shape("\udc00")[0].id == dejavu.glyph("\ufffd")


def test_features_come_in_three_forms(dejavu):
    runs = [dejavu.shape("fi", features=own) for own in ["-liga", ["-liga"], {"liga": False}]]
    assert [len(run) for run in runs] == [2, 2, 2]
    assert len(dejavu.shape("fi", features=None)) == 1


def test_a_run_is_a_sequence_and_has_arrays(dejavu):
    run = dejavu.shape("سلامٌ")
    assert (run.script, run.direction) == ("Arab", "rtl")
    for field in ["id", "cluster", "x_advance", "y_advance", "x_offset", "y_offset"]:
        assert list(getattr(run, field + "s")) == [getattr(glyph, field) for glyph in run]
    assert run.advance == sum(run.x_advances)
    assert [run[-1], run[1:]] == [list(run)[-1], list(run)[1:]]
    with pytest.raises(IndexError):
        run[len(run)]
    assert len(dejavu.shape("")) == 0


def test_glyphs_are_as_fonttools_reads_them(fixtures):
    font = aksara.Font(fixtures["inter"]).instance(variations={"wght": 700})
    theirs = TTFont(fixtures["inter"])
    glyphs = theirs.getGlyphSet(location={"wght": 700})
    for character in "aÅ8":
        glyph, name = font.glyph(character), theirs.getBestCmap()[ord(character)]
        ours, expected = AreaPen(), AreaPen(glyphs)
        font.draw(glyph, ours)
        glyphs[name].draw(expected)
        assert ours.value == pytest.approx(expected.value, rel=1e-3)
        assert (font.glyph_name(glyph), font.advance(glyph)) == (name, round(glyphs[name].width))
    axis = theirs["fvar"].axes[0]
    assert (font.axes[0].tag, font.axes[0].max) == (axis.axisTag, axis.maxValue)
    assert font.axes[0].value == 700
    assert len(font.named_instances) == len(theirs["fvar"].instances)
    assert font.metric("ascender") == theirs["hhea"].ascent


def test_a_font_describes_itself(dejavu):
    assert dejavu.extents(dejavu.glyph("I")) == aksara.Extents(201, 1493, 202, -1493)
    assert dejavu.svg_path(dejavu.glyph("I")).startswith("M201 1493L403 1493")
    assert (dejavu.size, dejavu.instance(size=(10, 20)).size) == ((2048, 2048), (10, 20))
    assert aksara.Feature("liga", None) in dejavu.features
    assert aksara.Language("ROM", "ro") in dejavu.languages
    assert dejavu.glyph("字") is None


def test_the_trace_names_each_lookup(dejavu):
    steps = dejavu.trace("fi")
    [ligature] = [step for step in steps if step.feature == "liga"]
    assert (ligature.table, len(ligature.glyphs)) == ("GSUB", 1)
    assert list(steps[-1].glyphs.ids) == list(dejavu.shape("fi").ids)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda _: aksara.Font(b"not a font"), ValueError, "font"),
        (lambda _: aksara.Font("missing.ttf"), FileNotFoundError, "missing.ttf"),
        (lambda _: aksara.Font(3), TypeError, "path"),
        (lambda font: font.shape(b"a"), TypeError, "str"),
        (lambda font: font.shape("a", features=["liga=="]), ValueError, "liga=="),
        (lambda font: font.shape("a", features=3), TypeError, "features"),
        (lambda font: font.shape("a", direction="up"), ValueError, "direction"),
        (lambda font: font.shape("a", feature="liga"), TypeError, "no such option"),
        (lambda font: font.shape("a" * (2**23 + 1)), ValueError, "limit"),
        (lambda font: font.instance(size=1.5), ValueError, "whole"),
        (lambda font: font.instance(size=2**40), ValueError, "range"),
        (lambda font: font.instance(slant=float("nan")), ValueError, "finite"),
        (lambda font: font.instance(variations={"wght": 1}), ValueError, "no axis"),
        (lambda font: font.glyph_name(-1), ValueError, "range"),
        (lambda font: font.extents(10**6), ValueError, "no glyph"),
        (lambda font: font.metric("height"), ValueError, "x_height"),
        (lambda font: font.draw(40, None), AttributeError, "moveTo"),
    ],
)
def test_mistakes_raise_the_usual_exceptions(dejavu, call, error, words):
    with pytest.raises(error, match=words):
        call(dejavu)


def test_damaged_fonts_raise_or_shape(fixtures):
    sound, generator, opened = Path(fixtures["dejavu"]).read_bytes(), random.Random(0), 0
    for _ in range(200):
        data = bytearray(sound)
        for _ in range(20):
            data[generator.randrange(4000)] = generator.randrange(256)
        try:
            opened += len(aksara.Font(data).shape("office سلام")) > 0
        except ValueError as error:
            assert str(error)
    assert opened > 100


def test_threads_share_a_font(dejavu):
    text = "official waffles " * 200
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(dejavu.shape, [text] * 40)) == [dejavu.shape(text)] * 40


def test_other_threads_run_during_a_long_call(dejavu):
    events, started, interval = [], threading.Event(), sys.getswitchinterval()

    def shape():
        started.set()
        while not events and rounds:
            dejavu.shape(rounds.pop())
        events.append("shaped")

    rounds = ["سلام " * 100_000] * 1000
    # Threads then change only where one gives up the interpreter.
    sys.setswitchinterval(1000)
    try:
        thread = threading.Thread(target=shape)
        thread.start()
        started.wait()
        events.append("ran")
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert events == ["ran", "shaped"]


def test_an_explanation_says_why_a_feature_did_nothing(dejavu):
    found = dejavu.explain("fi", features=["smcp", "dlig", "liga", "init"], language="ROM")
    outcomes = [feature.outcome for feature in found.features]
    assert outcomes == ["absent", "no-match", "applied", "elsewhere"]
    assert "arab/dflt" in found.features[3].systems
    assert (found.substitution, found.suggested_language) == ("latn/dflt", "ro")
    assert "feature smcp: absent from the font" in found.lines
