"""Options in every kind of collection."""

from collections import ChainMap, deque
from types import MappingProxyType

import aksara
import pytest


class Lookup:
    """All that `dict()` needs of a mapping."""

    def __init__(self, plain):
        self.plain = plain

    def keys(self):
        return iter(self.plain)

    def __getitem__(self, key):
        return self.plain[key]


@pytest.mark.parametrize(
    "mapping", [MappingProxyType, ChainMap, Lookup, dict.items, lambda own: iter(own.items())]
)
def test_every_kind_of_mapping_is_read(dejavu, fixtures, mapping):
    inter = aksara.Font(fixtures["inter"])
    assert inter.instance(variations=mapping({"wght": 900})).axes[0].value == 900
    assert len(dejavu.shape("fi", features=mapping({"liga": False}))) == 2
    [line] = aksara.layout("ab", dejavu, spans=[mapping({"start": 1, "fonts": inter})]).lines
    assert [run.font for run in line.runs] == [dejavu, inter]


@pytest.mark.parametrize(
    "listed", [tuple, set, deque, iter, lambda items: dict.fromkeys(items).keys()]
)
def test_every_kind_of_iterable_is_read(dejavu, listed):
    assert len(dejavu.shape("fi", features=listed(["-liga"]))) == 2
    spans = listed([Lookup({"start": 1, "fonts": listed([dejavu]), "size": 9})])
    [line] = aksara.layout("\tb", listed([dejavu]), tab_stops=listed([777]), spans=spans).lines
    assert (line.runs[-1].xs[0], line.runs[-1].size) == (777, 9)


def test_an_exception_from_an_iterable_is_the_call_s(dejavu):
    with pytest.raises(ZeroDivisionError):
        dejavu.shape("a", features=(1 / 0 for _ in "a"))


def test_only_the_nearest_characters_of_a_long_context_are_read(dejavu):
    far = "a" * 1000
    assert dejavu.shape("ب", before=far + "ب", after="ب" + far).ids[0] == dejavu.shape("ببب").ids[1]


def test_slices_of_a_run_are_those_of_a_list(dejavu):
    run = dejavu.shape("abcdef")
    for part in [slice(None), slice(None, None, -2), slice(4, 1), slice(-99, 99, 4)]:
        assert run[part] == list(run)[part]
