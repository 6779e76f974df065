"""`aksara inspect` beside fontTools, and FreeType for PCLT, which fontTools does not read."""

# mypy: disable-error-code="import-untyped, import-not-found"

import ctypes
import json
import struct
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import freetype
from common import Setup
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.D_S_I_G_ import SignatureRecord
from fontTools.ttLib.tables.DefaultTable import DefaultTable

# What was compared, aksara's value, and the witness's.
Checks = Iterator[tuple[str, object, object]]

GASP_FLAGS = ("grid_fit", "grayscale", "symmetric_grid_fit", "symmetric_smoothing")
LEGACY_NAMES = {
    (1, 1, 11): "© 明朝体 ｱ…", (1, 2, 19): "明體™", (1, 3, 23): "© 바탕", (1, 25, 33): "宋体 ©",
    (3, 2, 0x411): "MS ゴシック", (3, 3, 0x804): "黑体 1", (3, 4, 0x404): "細明體",
    (3, 5, 0x412): "굴림 A",
}  # fmt: skip
FT_SFNT_PCLT = 6


class Pclt(ctypes.Structure):
    """FreeType's `TT_PCLT`, with the names that aksara prints."""

    _fields_ = (
        ("version", ctypes.c_long),
        ("font_number", ctypes.c_ulong),
        *((name, ctypes.c_ushort) for name in ("pitch", "x_height", "style", "type_family")),
        *((name, ctypes.c_ushort) for name in ("cap_height", "symbol_set")),
        ("typeface", ctypes.c_char * 16),
        ("character_complement", ctypes.c_ubyte * 8),
        ("file_name", ctypes.c_char * 6),
        ("stroke_weight", ctypes.c_byte),
        ("width_type", ctypes.c_byte),
        ("serif_style", ctypes.c_ubyte),
    )


def with_rare_tables(setup: Setup) -> Path:
    """A font to which fontTools has added what few fonts have."""
    font = TTFont(setup.fonts["Garuda.ttf"])
    font["LTSH"] = newTable("LTSH")
    font["LTSH"].yPels = {name: 1 + 7 * i % 255 for i, name in enumerate(font.getGlyphOrder())}
    vdmx = font["VDMX"] = newTable("VDMX")
    vdmx.version, vdmx.numRecs, vdmx.numRatios = 1, 2, 3
    keys = ("bCharSet", "xRatio", "yStartRatio", "yEndRatio", "groupIndex")
    ratios = ((1, 1, 1, 1, 0), (0, 4, 3, 5, 1), (1, 0, 0, 0, 0))
    vdmx.ratRanges = [dict(zip(keys, ratio, strict=True)) for ratio in ratios]
    vdmx.groups = [{size: (size + n, -size // 4) for size in range(8, 200, n)} for n in (1, 3)]
    dsig = font["DSIG"] = newTable("DSIG")
    dsig.ulVersion, dsig.usFlag, dsig.usNumSigs, dsig.signatureRecords = 1, 1, 2, []
    for length in (10, 300):
        record = SignatureRecord()
        record.ulFormat, record.usReserved1, record.usReserved2 = 1, 0, 0
        record.pkcs7 = bytes(length)
        dsig.signatureRecords.append(record)
    font["PCLT"] = DefaultTable("PCLT")
    numbers = struct.pack(">II6H", 0x10000, 0xC1000123, 569, 1062, 4, 0x4321, 1466, 629)
    font["PCLT"].data = numbers + b"Sample     Bd   " + bytes(range(8)) + b"SMPB00\3\xfe\x82\0"
    for place, text in LEGACY_NAMES.items():
        font["name"].setName(text, 1, *place)
    path = setup.scratch / "rare-tables.ttf"
    font.save(path)
    return path


def checks(setup: Setup, path: Path, with_names: bool) -> Checks:
    font = TTFont(path, fontNumber=0, lazy=True)

    def inspect(topic: str) -> bytes:
        return setup.run("inspect", path, topic, "--json")

    if any(tag in font for tag in ("gasp", "LTSH", "VDMX")):
        found = json.loads(inspect("hinting"))
    if "gasp" in font:
        mask = 0xF if font["gasp"].version else 0x3
        ranges = {
            own["max_ppem"]: sum(own[flag] << bit for bit, flag in enumerate(GASP_FLAGS))
            for own in found["ranges"]
        }
        yield "gasp", ranges, {size: flags & mask for size, flags in font["gasp"].gaspRange.items()}
    if "LTSH" in font:
        sizes = {str(font.getGlyphID(name)): size for name, size in font["LTSH"].yPels.items()}
        yield "LTSH", found["linear_thresholds"], sizes
    if "VDMX" in font:
        heights = [
            [[own["xRatio"], own["yStartRatio"], own["yEndRatio"]], own["bCharSet"], size, *reach]
            for own in font["VDMX"].ratRanges
            for size, reach in sorted(font["VDMX"].groups[own["groupIndex"]].items())
        ]
        yield "VDMX", [list(own.values()) for own in found["heights"]], heights
    if "DSIG" in font:
        signatures = [
            {"format": own.ulFormat, "bytes": len(own.pkcs7), "final": font["DSIG"].usFlag & 1 == 1}
            for own in font["DSIG"].signatureRecords
        ]
        yield "DSIG", json.loads(inspect("signatures")), signatures
    if "PCLT" in font:
        yield "PCLT", json.loads(inspect("printer")), printer_fields(path)
    if with_names:
        names = [own["text"] for own in json.loads(inspect("names"))["names"]]
        yield "name", names, [own.toUnicode() for own in font["name"].names]


def printer_fields(path: Path) -> dict[str, int | str]:
    face, get_table = freetype.Face(str(path)), freetype.raw._lib.FT_Get_Sfnt_Table
    get_table.restype = ctypes.POINTER(Pclt)
    table = get_table(face._FT_Face, FT_SFNT_PCLT).contents
    fields = {field[0]: getattr(table, field[0]) for field in Pclt._fields_[1:]}
    return fields | {
        "typeface": table.typeface.decode().rstrip(),
        "file_name": table.file_name.decode().rstrip(),
        "character_complement": bytes(table.character_complement).hex().upper(),
    }


def compare(setup: Setup) -> bool:
    compared: Counter[str] = Counter()
    differences, made = 0, with_rare_tables(setup)
    for path in [made, *setup.fonts.values()]:
        if path.suffix not in (".ttf", ".otf", ".ttc"):
            continue
        for table, ours, theirs in checks(setup, path, with_names=path == made):
            compared[table] += 1
            if ours != theirs:
                differences += 1
                print(f"{path.name}: {table}: {ours!r:.300} should be {theirs!r:.300}")
    print(f"tables: {differences} differences in {dict(compared)}")
    return differences == 0
