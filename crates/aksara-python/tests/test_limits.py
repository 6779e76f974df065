"""Huge inputs and results, in a process that may have only 2 GiB."""

import itertools
import struct
import subprocess
import sys

import aksara
import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable

PRELUDE = """
import itertools, resource, sys, aksara
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
font, hindi = map(aksara.Font, sys.argv[1:])

def refused(call, words, kind=ValueError):
    try:
        call()
    except kind as error:
        assert words in str(error), error
    else:
        raise AssertionError(words)
"""

CAPPED = {
    "long strings": """
long = "a" * 450_000_000
for call in font.shape, font.trace, font.explain:
    refused(lambda: call(long), "limit of 8388608 characters")
refused(lambda: aksara.layout(long, font), "limit of 2097152 characters")
refused(lambda: font.shape("a", features=long), "limit of 16777216 characters")
for call in [
    lambda: font.glyph(long),
    lambda: font.metric(long),
    lambda: font.shape("a", language=long),
    lambda: font.shape("a", features=[long]),
    lambda: font.instance(variations={long: 1}),
    lambda: aksara.layout("a", font, spans=[{long: 1}]),
]:
    refused(call, "limit of 256 characters")
assert font.shape("a", before=long, after=long) == font.shape("a")
""",
    "large files": """
refused(lambda: aksara.Font(bytes(1 << 30)), "limit of 536870912 bytes")
refused(lambda: aksara.Font(memoryview(bytes(1 << 30))), "limit of 536870912 bytes")
refused(lambda: aksara.Font("/dev/zero"), "limit of 536870912 bytes")
""",
    "a long trace": """
refused(lambda: hindi.trace("किर्क्षि " * 333_333), "limit of 16777216 glyphs")
""",
    "many lines": """
assert len(aksara.layout("\\n" * 999_999, font).lines) == 1_000_000
block = aksara.layout("\\n" * 2**20, font)
refused(lambda: block.lines, "limit of 1048576 lines")
""",
    "the longest run": """
run = font.shape("a" * 2**23)
held = bytes(1600 << 20)
assert next(iter(run)) == run[0] and run[-2:] == [run[-2], run[-1]]
refused(lambda: font.shape("a" * 2**23), "memory", MemoryError)
refused(lambda: aksara.layout("\\n" * 2**20, font), "memory", MemoryError)
""",
}


@pytest.mark.skipif(sys.platform != "linux", reason="it caps the address space")
@pytest.mark.parametrize("name", CAPPED)
def test_the_interpreter_survives(fixtures, name):
    program = PRELUDE + CAPPED[name] + "assert len(font.shape('fi')) == 1"
    command = [sys.executable, "-c", program, fixtures["dejavu"], fixtures["hindi"]]
    subprocess.run(command, check=True)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"tab_stops": range(10**12)}, "524288 items"),
        ({"spans": itertools.repeat({})}, "524288 items"),
        ({"features": itertools.repeat("liga")}, "524288 items"),
        ({"spans": [{"features": "liga," * 1000}] * 1000}, "524288 feature settings"),
        ({"spans": [{"start": n, "size": n} for n in range(20_000)]}, "16384 combinations"),
        ({"spans": [{"start": n, "features": "liga"} for n in range(20_000)]}, "2097152 fonts"),
        ({"tab_stops": [range(500_000)] * 10}, "4194304 values"),
        ({"width": 1, "floats": [{"width": 1, "height": 1}] * 1025}, "1024 floats"),
        (
            {
                "features": ["liga"] * 10_000,
                "spans": [{"end": n, "size": n} for n in range(1000, 0, -1)],
            },
            "2097152 fonts and features",
        ),
    ],
)
def test_options_that_multiply_are_refused(dejavu, options, words):
    with pytest.raises(ValueError, match=f"limit of {words}"):
        aksara.layout("a" * 20_000, dejavu, **options)


def test_one_long_name_for_every_entry_of_a_list_is_refused(fixtures, tmp_path):
    font, fvar, count = TTFont(fixtures["dejavu"]), DefaultTable("fvar"), 1000
    font["name"].setName("a" * 20_000, 300, 3, 1, 0x409)
    axis = struct.pack(">4s3i2H", b"wght", 0, 0, 1 << 16, 0, 300)
    fvar.data = struct.pack(">8H", 1, 0, 16, 2, count, 20, 0, 4 + 4 * count) + axis * count
    font["fvar"] = fvar
    font.save(tmp_path / "font.ttf")
    with pytest.raises(ValueError, match="limit of 16777216 bytes"):
        _ = aksara.Font(tmp_path / "font.ttf").axes
