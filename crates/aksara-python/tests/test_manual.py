"""The guide, the example and `help()`."""

import importlib.metadata
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import aksara
import pikepdf
import pytest
from PIL import Image


@pytest.fixture(scope="module")
def run(fixtures, tmp_path_factory):
    """Runs a program in a folder that has font.ttf, with only the Noto fixtures installed."""
    folder = tmp_path_factory.mktemp("manual")
    (folder / "font.ttf").symlink_to(fixtures["inter"])
    (folder / "fonts").mkdir()
    for path in map(Path, fixtures["noto"]):
        (folder / "fonts" / path.name).symlink_to(path)
    settings = f"<fontconfig><dir>{folder}/fonts</dir><cachedir>{folder}</cachedir></fontconfig>"
    (folder / "fonts.conf").write_text(settings)
    environment = {**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")}

    def run(*command):
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True)
        assert (done.returncode, done.stderr.decode()) == (0, "")
        return done.stdout.decode()

    run.folder = folder
    return run


def test_each_block_of_the_guide_runs_alone(fixtures, run):
    guide = Path(fixtures["repository"], "docs/python.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", guide, re.DOTALL)
    assert blocks
    for code in blocks:
        assert run(sys.executable, "-W", "error", "-c", code), code


def test_the_pdf_has_its_words_link_and_emoji(fixtures, run):
    example = Path(fixtures["repository"], "crates/aksara-python/examples/pdf.py")
    assert len(example.read_bytes().splitlines()) <= 40
    text = run(
        sys.executable, "-c", f"import runpy; print(runpy.run_path({str(example)!r})['TEXT'])"
    )
    found = run("pdftotext", "page.pdf", "-")
    assert [word for word in text.split() if word not in found and word != "🎉"] == []
    assert "-\n" in run("pdftotext", "-layout", "page.pdf", "-")
    with pikepdf.open(run.folder / "page.pdf") as pdf:
        assert [link.A.URI for link in pdf.pages[0].Annots] == ["https://example.com/"]
    run("pdftoppm", "-png", "-singlefile", "page.pdf", "page")
    colors = [color for _, color in Image.open(run.folder / "page.png").getcolors(1 << 24)]
    assert any(red > 200 and blue < 100 for red, _, blue in colors)


def test_help_describes_every_name():
    for name in aksara.__all__:
        own = getattr(aksara, name)
        assert own.__doc__ and not own.__doc__.startswith(f"{name}("), name
        if not name.startswith(("Font", "Block", "Editor", "Glyph", "Picture", "Run", "System")):
            continue
        for member, value in vars(own).items():
            is_field = inspect.ismemberdescriptor(value) and hasattr(own, "__dataclass_fields__")
            assert member.startswith("_") or is_field or value.__doc__, (name, member)


@pytest.mark.parametrize(
    ("options", "described_by"),
    [
        (aksara.ShapeOptions, [aksara.Font.shape]),
        (aksara.InstanceSettings, [aksara.Font.instance]),
        (aksara.LayoutOptions, [aksara.layout]),
        (aksara.Span, [aksara.layout, aksara.Span]),
        (aksara.DrawOptions, [aksara.Block.picture]),
        (aksara.GlyphDrawOptions, [aksara.Block.picture, aksara.Font.picture]),
    ],
)
def test_help_describes_every_option(options, described_by):
    words = "\n".join(own.__doc__ for own in described_by)
    assert [name for name in options.__annotations__ if f"    {name}: " not in words] == []


def test_the_version_is_the_package_s():
    assert aksara.__version__ == importlib.metadata.version("aksara")
