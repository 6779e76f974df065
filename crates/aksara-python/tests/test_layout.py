import aksara
import pytest


def test_lines_and_clusters_index_the_string(dejavu):
    text = "😀\ud800 fi שלום"
    block = aksara.layout(text, dejavu, size=1000, width=3500, features="-liga[3:5]")
    assert [text[line.start : line.end] for line in block.lines] == ["😀\ud800 fi ", "שלום"]
    clusters = [[c for run in line.runs for c in run.clusters] for line in block.lines]
    assert clusters == [[0, 1, 2, 3, 4, 5], [9, 8, 7, 6]]
    caret = block.caret(3)
    assert block.index_at(caret.x, caret.y) == 3
    assert [area.x for area in block.selection(3, 5)] == [caret.x]


def test_glyphs_are_where_shaping_puts_them(dejavu):
    [line] = aksara.layout("AVA", dejavu, width=10_000, align="end").lines
    [run], shaped = line.runs, dejavu.shape("AVA")
    assert (list(run.ids), list(run.advances)) == (list(shaped.ids), list(shaped.x_advances))
    assert (run.xs[0], list(run.ys)) == (10_000 - shaped.advance, [dejavu.metric("ascender")] * 3)


def test_runs_have_the_caller_s_fonts(dejavu, fixtures):
    inter = aksara.Font(fixtures["inter"])
    spans = [{"start": 1, "end": 2, "fonts": dejavu, "size": 20}]
    [line] = aksara.layout("ab c ש", [inter, dejavu], size=10, spans=spans).lines
    fonts = [(run.font, run.size) for run in line.runs]
    assert fonts == [(inter, 10), (dejavu, 20), (inter, 10), (dejavu, 10)]


def test_words_are_hyphenated(dejavu):
    options = {"size": 1000, "width": 4500, "language": "en", "hyphenate": True}
    assert [line.end for line in aksara.layout("hyphenation", dejavu, **options).lines] == [6, 11]


def test_a_language_with_no_patterns_gets_a_warning(dejavu):
    with pytest.warns(UserWarning, match="no patterns for 'tlh'"):
        aksara.layout("hyphenation", dejavu, language="tlh", hyphenate=True)


@pytest.mark.parametrize("size", [0.01, 10.5, 16, 33.3, 5000])
def test_lengths_are_true_at_any_size(dejavu, size):
    text = "The quick brown fox jumps"
    block = aksara.layout(text, dejavu, size=size)
    assert block.width == pytest.approx(dejavu.shape(text).advance * size / 2048, rel=1e-4)
    assert block.runs[0].size == size
    assert len(aksara.layout(text, dejavu, size=size, width=block.width).lines) == 1


def test_fractional_options_come_back_as_they_were_given(dejavu):
    options = {"size": 10.5, "width": 451.3, "indent": 12.25, "line_height": 13.7}
    block = aksara.layout("a\tb", dejavu, tab_stops=[100.1], **options)
    assert (block.width, block.height, block.lines[0].x) == (451.3, 13.7, 12.25)
    assert block.caret(2).x == 100.1
    assert block.index_at(99.9, 0.5) == 2


def test_tab_stops_align_their_text(dejavu):
    stops = [{"position": 50, "align": "end"}, {"position": 99, "align": "decimal", "sign": ","}]
    block = aksara.layout("\tab\t12,5", dejavu, size=10, tab_stops=stops)
    assert (block.caret(3).x, block.caret(6).x) == (50, 99)


def test_glyphs_tell_their_text_and_whether_layout_added_them(dejavu):
    options = {"size": 10, "width": 30, "language": "en", "hyphenate": True}
    glyphs = aksara.layout("difficulties", dejavu, **options).runs[0].glyphs
    assert "".join(glyph.text for glyph in glyphs) == "diffi-"
    found = [(glyph.start, glyph.end, glyph.is_inserted) for glyph in glyphs]
    assert found[:3] == [(0, 1, False), (1, 2, False), (2, 5, False)] and found[3][2]
    [line] = aksara.layout("one two three", dejavu, size=10, width=40, max_lines=1).lines
    assert (line.is_truncated, line.runs[-1].text, line.runs[-1].font) == (True, "…", dejavu)


def test_an_object_takes_its_room_and_keeps_its_data(dejavu):
    span = {"start": 1, "end": 2, "object": {"width": 20.5, "ascent": 30}, "data": "logo"}
    before, logo, after = aksara.layout("a\ufffcb", dejavu, size=10, spans=[span]).runs
    assert (logo.is_object, logo.data, len(logo.ids)) == (True, "logo", 0)
    assert logo.rect == aksara.Rect(before.rect.width, 0, 20.5, 30)
    assert after.x == pytest.approx(logo.x + 20.5)


def test_lines_flow_around_floats(dejavu):
    floats = [{"width": 30, "height": 15}, {"side": "right", "top": 25, "width": 40, "height": 10}]
    options = {"size": 8, "width": 100, "line_height": 10, "justify": True}
    block = aksara.layout("a b " * 40, dejavu, floats=floats, **options)
    rooms = [(line.x, line.x + line.advance) for line in block.lines[:5]]
    assert rooms == [(30, 100), (30, 100), (0, 60), (0, 60), (0, 100)]


@pytest.mark.parametrize("width", [90, 100, 1e9])
def test_a_word_that_does_not_fit_beside_a_float_goes_below_it(dejavu, width):
    floats = [{"width": width, "height": 25}]
    [line] = aksara.layout("long words", dejavu, size=10, width=100, floats=floats).lines
    assert (line.x, line.top) == (0, 25)


def test_cursors_move_in_visual_order_and_keep_their_column(dejavu):
    block, cursors = aksara.layout("ab שלום cd", dejavu, size=10), [0]
    for _ in range(10):
        cursors.append(block.move(cursors[-1], "right"))
    xs = [block.caret(cursor).x for cursor in cursors]
    assert xs == sorted(set(xs)) and xs[-1] == block.width
    block = aksara.layout("12345\n1\n12345", dejavu, size=10)
    short = block.move(4, "down")
    assert (short.index, block.line_at(short), block.move(short, "down").index) == (7, 1, 12)
    assert (block.word_at(2), block.grapheme_at(2)) == ((0, 5), (2, 3))


def test_content_widths_are_the_longest_word_and_the_whole_line(dejavu):
    widths = tuple(dejavu.shape(text).advance for text in ["three", "one three"])
    assert aksara.layout("one three", dejavu, width=1).content_widths() == widths


def test_east_asian_options(noto):
    font = noto["NotoSerifCJK-Regular.ttc"]

    def block(text, **options):
        return aksara.layout(text, font, size=10, language="ja", **options)

    assert (block("あ」「い").width, block("あ」「い", spacing_trim="space-all").width) == (35, 40)
    assert block("あa", autospace=True).width == pytest.approx(block("あa").width + 1.25)
    assert block("「あ", hanging_punctuation="first").width < block("「あ").width
    ruby = block("東京へ", spans=[{"end": 2, "ruby": "とうきょう"}]).runs[-1]
    assert (ruby.is_annotation, ruby.size, len(ruby.ids), ruby.font) == (True, 5, 5, font)
    assert block("あ", emphasis="﹅").runs[-1].ids[0] == font.glyph("﹅")
    vertical = block("あabc12", direction="ttb")
    assert [(run.is_upright, run.is_sideways) for run in vertical.runs][:2] == [(1, 0), (0, 1)]
    assert vertical.to_page == (0, 1, -1, 0, vertical.height, 0)
    assert block("あ12", direction="ttb", combine_digits=2).width == 20
    assert block("ab", direction="ttb", text_orientation="upright").width == 20


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"width": -1}, ValueError, "width"),
        ({"wrap": "best"}, ValueError, "optimal"),
        ({"spans": [{"end": 9}]}, ValueError, "past the end"),
        ({"spans": [{"start": 1, "end": 0}]}, ValueError, "before it starts"),
        ({"spans": [{"fonts": []}]}, ValueError, "at least one font"),
        ({"spans": [{"fonts": "Arial"}]}, TypeError, "Font"),
        ({"color": "reddish"}, ValueError, "CSS colour"),
        ({"size": float("inf")}, ValueError, "finite"),
        ({"size": 1, "spans": [{"size": 1e9}]}, ValueError, "spans: size: .* too large"),
        ({"tab_stops": [2, 1]}, ValueError, "after the one before"),
        ({"floats": [{"width": 1, "height": 1}]}, ValueError, "width too"),
        ({"spans": [{"start": 1, "end": 1, "object": {}}]}, ValueError, "from 1 to 1"),
        ({"spans": [{"width": 1}]}, TypeError, "no such option"),
        ({"fallback": "Arial"}, TypeError, "fallback"),
        ({"colour": 1}, TypeError, "colour"),
    ],
)
def test_mistakes_raise_the_usual_exceptions(dejavu, options, error, words):
    with pytest.raises(error, match=words):
        aksara.layout("ab", dejavu, **options)
