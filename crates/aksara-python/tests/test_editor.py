import aksara
import pytest


def test_keys_edit_the_text_by_its_own_indices(dejavu):
    editor = aksara.Editor("😀 Hello world", dejavu, size=10.5, width=60)
    before = editor.block
    editor.set_cursor(2)
    editor.move("word-right", extend=True)
    assert editor.selection == (2, 7)
    editor.insert("Goodbye é")
    editor.backspace()
    editor.delete(word=True)
    editor.replace(0, 1, "ש")
    assert (editor.text, editor.cursor.index) == ("ש Goodbye ", 10)
    assert editor.block.lines == aksara.layout(editor.text, dejavu, size=10.5, width=60).lines
    assert before.text == "😀 Hello world"


def test_an_input_method_composes_and_commits(noto, system):
    editor = aksara.Editor("a", noto["NotoSerif-Regular.ttf"], size=10, fallback=system)
    editor.move("end")
    editor.compose("かん")
    assert (editor.composition, editor.selection, editor.input_area.width) == ((1, 3), (3, 3), 20)
    editor.insert("漢")
    assert (editor.text, editor.composition, editor.block.missing) == ("a漢", None, [])
    assert editor.block.runs[1].font.name(1).startswith("Noto Serif CJK")


@pytest.mark.parametrize("count", [2, 50])
def test_restyling_merges_as_a_last_span_does(dejavu, count):
    text = "ab " * count
    spans = [{"start": 3 * n, "end": 3 * n + 2, "data": n, "size": 8} for n in range(count)]
    spans.append({"end": 1, "ruby": "x"})
    editor = aksara.Editor(text, dejavu, size=10, width=99, spans=spans)
    editor.select(4, 1)
    editor.restyle(start=1, color="red", features="-kern")
    merged = [*spans, {"start": 1, "color": "red", "features": "-kern"}]
    assert editor.block.lines == aksara.layout(text, dejavu, size=10, width=99, spans=merged).lines
    assert (editor.selection, editor.cursor.index) == ((1, 4), 1)
    editor.clear_style(0, len(text))
    editor.restyle(end=1, ruby="")
    editor.set_options(width=50, align="end")
    assert editor.block.lines == aksara.layout(text, dejavu, size=10, width=50, align="end").lines


def test_an_object_is_typed_as_one_character(dejavu):
    editor = aksara.Editor("", dejavu, size=10)
    editor.insert_object(width=12.5, ascent=5)
    assert (editor.text, editor.block.width) == ("\ufffc", 12.5)


def test_a_mistake_leaves_the_editor_as_it_was(dejavu):
    editor = aksara.Editor("ab", dejavu)
    for call, error in [
        (lambda: editor.replace(2, 1, ""), ValueError),
        (lambda: editor.select(0, 3), ValueError),
        (lambda: editor.insert(3), TypeError),
        (lambda: editor.insert("a" * 2**21), ValueError),
        (lambda: editor.move("sideways"), ValueError),
        (lambda: editor.set_options(size=3), TypeError),
    ]:
        with pytest.raises(error):
            call()
    assert editor.block.lines == aksara.layout("ab", dejavu).lines
