import io
import json
import os
from pathlib import Path

import aksara
import pytest
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.ttLib import TTFont


@pytest.fixture(scope="session")
def fixtures():
    return json.loads(Path(os.environ["AKSARA_FIXTURES"]).read_bytes())


@pytest.fixture(scope="session")
def dejavu(fixtures):
    return aksara.Font(fixtures["dejavu"])


@pytest.fixture(scope="session")
def noto(fixtures):
    """Some Noto fonts, by their file names."""
    return {Path(path).name: aksara.Font(path) for path in fixtures["noto"]}


@pytest.fixture(scope="session")
def system(fixtures):
    fonts = aksara.SystemFonts(installed=False)
    for path in fixtures["noto"]:
        fonts.add(path)
    return fonts


@pytest.fixture(scope="session")
def layered(fixtures):
    """A COLR font whose space is a red I under a hyphen in the text's colour. Palette 1 is blue."""
    font, file = TTFont(fixtures["dejavu"]), io.BytesIO()
    font["COLR"] = buildCOLR({"space": [("I", 0), ("hyphen", 0xFFFF)]}, version=0)
    font["CPAL"] = buildCPAL([[(1, 0, 0, 1)], [(0, 0, 1, 1)]])
    font.save(file)
    return aksara.Font(file.getvalue())
