import gc
import random
import weakref

import aksara


def test_small_text_inside_bold_stays_bold(noto):
    regular, bold = noto["NotoSerif-Regular.ttf"], noto["NotoSerif-Bold.ttf"]
    spans = [{"start": 1, "end": 4, "fonts": bold}, {"start": 2, "end": 3, "size": 7.5}]
    expected = [(regular, 10), (bold, 10), (bold, 7.5), (bold, 10), (regular, 10)]
    for order in spans, spans[::-1]:
        runs = aksara.layout("abcde", regular, size=10, spans=order).runs
        assert [(run.font, run.size) for run in runs] == expected


def test_each_option_comes_from_the_last_span_that_has_it(dejavu):
    generator = random.Random(0)
    choices = {"size": [5, 7], "color": ["red", "#00f"], "underline": [True, False], "data": [1, 2]}
    for _ in range(100):
        spans = []
        expected = [
            {"size": 10, "color": None, "underline": False, "data": None} for _ in range(12)
        ]
        for _ in range(6):
            start, end = sorted(generator.choices(range(13), k=2))
            own = {key: generator.choice(choices[key]) for key in generator.sample([*choices], 2)}
            spans.append({"start": start, "end": end, **own})
            for options in expected[start:end]:
                options.update(own)
        runs = aksara.layout("abcdשלוםmnop", dejavu, size=10, spans=spans).runs
        runs.sort(key=lambda run: run.start)
        found = [run for run in runs for _ in range(run.start, run.end)]
        assert [{key: getattr(run, key) for key in choices} for run in found] == expected


def test_features_add_up(dejavu):
    spans = [{"end": 4, "features": "-liga"}, {"start": 2, "features": "-kern"}]
    block = aksara.layout("fiAV", dejavu, spans=spans[::-1])
    assert block.width == dejavu.shape("fiAV", features="-liga,-kern").advance
    [run] = aksara.layout("fi", dejavu, features="-liga", spans=[{"features": "-kern"}]).runs
    assert len(run.ids) == 2


def test_runs_split_at_paint_and_keep_their_kerning(dejavu):
    link = object()
    span = {"start": 1, "end": 2, "color": "#c00", "data": link, "underline": True}
    block = aksara.layout("AVA", dejavu, spans=[span])
    first, second, third = block.runs
    assert (second.data, second.color, second.rgba) == (link, "#c00", (204, 0, 0, 255))
    assert (first.data, first.color, third.underline, second.text) == (None, None, False, "V")
    assert [run.rect.width for run in block.runs] == list(dejavu.shape("AVA").x_advances)
    assert second.x == first.rect.width
    assert block.rules == [aksara.Fill(*block.underline(1, 2), "#c00", (204, 0, 0, 255))]


def test_a_background_is_one_area_across_other_spans(dejavu):
    spans = [{"end": 3, "background": "gold"}, {"start": 1, "end": 2, "color": "red"}]
    block = aksara.layout("abcd", dejavu, spans=spans)
    assert [fill.rect for fill in block.backgrounds] == block.background(0, 3)


def test_many_open_spans_merge(dejavu):
    spans = [{"start": start, "data": start} for start in range(20_000)]
    runs = aksara.layout("a" * 20_000, dejavu, spans=spans).runs
    assert [run.data for run in runs] == list(range(20_000))


def test_data_that_refers_to_its_block_is_collected(dejavu):
    class Node:
        pass

    node = Node()
    node.block = aksara.layout("a", dejavu, data=node)
    alive = weakref.ref(node)
    del node
    gc.collect()
    assert alive() is None
