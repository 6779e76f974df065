import copy
import functools
import multiprocessing
import pickle

import aksara
import pytest


@pytest.fixture(params=[lambda own: pickle.loads(pickle.dumps(own)), copy.copy, copy.deepcopy])
def again(request):
    return request.param


def test_a_font_keeps_its_settings(again, fixtures):
    plain = aksara.Font(fixtures["inter"])
    font = plain.instance(named_instance=3, size=(900, 1000), bold=0.02, slant=0.2, ppem=12)
    font = font.instance(variations={"wght": 612.3}, point_size=9)
    own = again(font)
    assert (own, hash(own)) == (font, hash(font)) and own != plain
    assert (own.shape("AVÅ"), own.svg_path(40)) == (font.shape("AVÅ"), font.svg_path(40))


def test_instances_share_their_file_in_a_pickle(dejavu):
    fonts = [dejavu.instance(size=size) for size in range(1, 9)]
    assert len(pickle.dumps(fonts)) < len(dejavu.data) + 5000


def test_a_run_keeps_its_glyphs_and_flags(again, dejavu):
    run = dejavu.shape("سلامٌ", concat_flags=True)
    assert (again(run), again(run[1]), again(dejavu.trace("fi"))) == (
        run,
        run[1],
        dejavu.trace("fi"),
    )


def test_a_block_keeps_all_that_it_was_given(again, dejavu, noto):
    spans = [
        {"start": 1, "end": 3, "color": "red", "data": {"url": "a"}, "features": "-liga[1:3]"},
        {"start": 2, "end": 4, "size": 7.5, "underline": True},
        {"start": 4, "end": 5, "object": {"width": 3.3, "ascent": 20}},
        {"start": 6, "end": 7, "ruby": "x"},
    ]
    block = aksara.layout(
        "😀fi a\tก bc de",
        iter([dejavu]),
        size=10.5,
        width=70.1,
        spans=iter(spans),
        tab_stops=[{"position": 60, "align": "end"}],
        floats=[{"width": 5, "height": 5}],
        fallback=lambda _: noto["NotoSerifThai-Regular.ttf"],
    )
    spans[0]["color"] = "blue"
    own = again(again(block))
    assert (own.lines, own.rules, own.to_svg()) == (block.lines, block.rules, block.to_svg())


def test_an_editor_s_block_is_as_it_was_edited(again, noto, system):
    editor = aksara.Editor("a", noto["NotoSerif-Regular.ttf"], size=10, fallback=system)
    editor.insert("ก س")
    editor.restyle(start=2, data="link", size=12)
    assert again(editor.block).lines == editor.block.lines


def test_other_processes_lay_out_text(dejavu):
    lay_out = functools.partial(aksara.layout, fonts=dejavu, size=10.5)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        [block] = pool.map(lay_out, ["office"])
    assert block.lines == lay_out("office").lines
