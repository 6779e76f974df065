import json
import os
from pathlib import Path

import aksara
import pytest


@pytest.fixture(scope="session")
def fixtures():
    return json.loads(Path(os.environ["AKSARA_FIXTURES"]).read_bytes())


@pytest.fixture(scope="session")
def dejavu(fixtures):
    return aksara.Font(fixtures["dejavu"])
