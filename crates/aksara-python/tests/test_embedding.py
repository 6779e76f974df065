import io
import random
from pathlib import Path

import aksara
import pytest
from fontTools.ttLib import TTFont


def test_a_font_gives_its_file_and_tables(fixtures, dejavu):
    theirs = TTFont(fixtures["dejavu"])
    assert dejavu.data == Path(fixtures["dejavu"]).read_bytes()
    assert dejavu.instance(size=10).data is dejavu.data
    assert (dejavu.table("cvt"), dejavu.table("CFF")) == (theirs.reader["cvt "], None)
    assert set(dejavu.table_tags) == {tag.strip() for tag in theirs.reader.tables}
    assert dejavu.glyph_by_name("ampersand") == theirs.getGlyphID("ampersand")
    assert (dejavu.glyph_by_name("nothing"), dejavu.damaged_tables) == (None, [])
    assert aksara.Script("arab", "Arab") in dejavu.scripts


@pytest.mark.parametrize(
    ("name", "index", "text"),
    [("NotoSerif-Regular.ttf", 0, "Åffé"), ("NotoSerifCJK-Regular.ttc", 2, "直あ")],
)
def test_a_subset_keeps_the_ids_and_outlines_of_its_glyphs(noto, name, index, text):
    font = aksara.Font(noto[name].data, index)
    ids = font.shape(text).ids
    data = font.subset(ids)
    subset = aksara.Font(data)
    assert (font.face_index, subset.name(6)) == (index, font.name(6))
    assert len(data) < len(font.data) / 20
    for glyph in ids:
        assert subset.svg_path(glyph) == font.svg_path(glyph) != ""
        assert subset.advance(glyph) == font.advance(glyph)
    assert subset.svg_path(font.glyph("Z")) == ""
    assert TTFont(io.BytesIO(data))["maxp"].numGlyphs > max(ids)


def test_a_damaged_font_is_subset_or_refused(dejavu):
    generator, made = random.Random(0), 0
    for _ in range(100):
        data = bytearray(dejavu.data)
        for _ in range(5):
            data[generator.randrange(12, 400)] = generator.randrange(256)
        try:
            made += len(aksara.Font(data).subset([36, 130])) > 0
        except ValueError as error:
            assert str(error)
    assert made > 10
