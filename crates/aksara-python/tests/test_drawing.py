import io
import math
from xml.etree import ElementTree

import aksara
import pytest
from fontTools.pens.recordingPen import RecordingPen
from PIL import Image


def colors(picture):
    image = Image.frombytes("RGBA", (picture.width, picture.height), picture.to_pixels())
    return {color for _, color in image.getcolors(1 << 24)}


def test_a_png_has_the_block_s_size_and_the_pixels(dejavu):
    block = aksara.layout("Hello", dejavu, size=10.5, width=100.2, color="#0000ff80")
    image = Image.open(io.BytesIO(block.to_png(scale=2)))
    assert image.width == math.ceil(2 * 100.2)
    assert abs(image.height - 2 * block.height) <= 1
    assert image.tobytes() == block.picture(scale=2).to_pixels()


def test_spans_and_options_give_their_colours(dejavu):
    spans = [{"end": 1, "color": "#c00"}, {"start": 2, "background": "gold"}]
    block = aksara.layout("III", dejavu, size=50, spans=spans)
    picture = block.picture(color="teal", margin=3, snap=False)
    assert {(204, 0, 0, 255), (0, 128, 128, 255), (255, 215, 0, 255)} <= colors(picture)
    assert picture.origin == (3, 3)


def test_svg_keeps_a_title_as_text(dejavu):
    svg = aksara.layout("a", dejavu, size=10).to_svg(title="<b>&", id_prefix='x"')
    root = ElementTree.fromstring(svg)
    assert root.find("{*}title").text == "<b>&"
    assert root.find(".//{*}path") is not None


def test_an_emoji_is_a_picture_and_no_outline(noto):
    font = noto["NotoColorEmoji.ttf"]
    glyph = font.glyph("🍎")
    picture = font.picture(glyph, size=40)
    assert font.is_color(glyph) and 30 < picture.width < 60
    assert any(red > 200 > 100 > green and alpha == 255 for red, green, _, alpha in colors(picture))
    assert "data:image/png" in aksara.layout("🍎", font, size=20).to_svg()
    assert font.svg_path(font.glyph(" ")) == ""
    for call in lambda: font.svg_path(glyph), lambda: font.draw(glyph, RecordingPen()):
        with pytest.raises(ValueError, match="as a picture"):
            call()


def test_colour_layers_follow_the_palette(layered):
    space, stem, hyphen = map(layered.glyph, " I-")
    red, blue = (255, 0, 0, 255), (0, 0, 255, 255)
    assert [palette.colors for palette in layered.palettes] == [[red], [blue]]
    layers = [aksara.ColorLayer(stem, 0, blue), aksara.ColorLayer(hyphen, None, None)]
    assert (layered.color_layers(space, 1), layered.color_layers(stem)) == (layers, [])
    assert {blue, (0, 0, 0, 255)} <= colors(layered.picture(space, size=100, palette=1))
    with pytest.raises(ValueError, match="as a picture"):
        layered.svg_path(space)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"scale": 0}, ValueError, "above 0"),
        ({"scale": 1e5}, ValueError, "limit"),
        ({"color": (1, 2, 3)}, TypeError, "color"),
        ({"size": 1}, TypeError, "scale"),
    ],
)
def test_mistakes_raise_the_usual_exceptions(dejavu, options, error, words):
    with pytest.raises(error, match=words):
        aksara.layout("ab", dejavu, size=10).to_png(**options)
