"""Compares drawing, hinting and the device tables with FreeType, Chromium and fontTools.

`cargo xtask drawing` installs what it needs and runs it.
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

import hinting
import pictures
import tables
from common import Setup

PARTS: dict[str, Callable[[Setup], bool]] = {
    "tables": tables.compare,
    "hinting": hinting.compare,
    "pictures": pictures.compare,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("program", "harfbuzz", "scratch"):
        parser.add_argument(f"--{name}", type=Path, required=True)
    parser.add_argument("--fonts", type=Path, nargs="+", required=True)
    parser.add_argument("--part", choices=PARTS, action="append")
    options = parser.parse_args()
    fonts = {path.name: path for path in options.fonts}
    setup = Setup(options.program, fonts, options.harfbuzz, options.scratch)
    outcomes = [PARTS[name](setup) for name in options.part or PARTS]
    return int(not all(outcomes))


if __name__ == "__main__":
    sys.exit(main())
