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


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"width": -1}, ValueError, "width"),
        ({"wrap": "best"}, ValueError, "optimal"),
        ({"spans": [{"end": 9}]}, ValueError, "past the end"),
        ({"spans": [{"start": 1, "end": 0}]}, ValueError, "before it starts"),
        ({"spans": [{"fonts": []}]}, ValueError, "at least one font"),
        ({"spans": [{"fonts": "Arial"}]}, TypeError, "Font"),
        ({"colour": 1}, TypeError, "colour"),
    ],
)
def test_mistakes_raise_the_usual_exceptions(dejavu, options, error, words):
    with pytest.raises(error, match=words):
        aksara.layout("ab", dejavu, **options)
