"""Compares `aksara inspect --json` with HarfBuzz and fontTools, and prints the differences.

    python tools/compare_queries.py target/release/aksara FONT...

It needs the fonttools and uharfbuzz packages.
"""

import ctypes
import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

import uharfbuzz as hb
from fontTools.ttLib import TTFont

# The Python bindings lack carets and feature parameters.
LIBRARY = ctypes.CDLL(hb._harfbuzz.__file__)
for function in ("blob_create_from_file", "face_create", "font_create"):
    getattr(LIBRARY, f"hb_{function}").restype = ctypes.c_void_p

METRICS = {
    "ascender": "hasc", "descender": "hdsc", "line_gap": "hlgp",
    "clipping_ascent": "hcla", "clipping_descent": "hcld",
    "vertical_ascender": "vasc", "vertical_descender": "vdsc", "vertical_line_gap": "vlgp",
    "x_height": "xhgt", "cap_height": "cpht",
    "underline_position": "undo", "underline_thickness": "unds",
    "strikeout_position": "stro", "strikeout_thickness": "strs",
    "subscript_x_size": "sbxs", "subscript_y_size": "sbys",
    "subscript_x_offset": "sbxo", "subscript_y_offset": "sbyo",
    "superscript_x_size": "spxs", "superscript_y_size": "spys",
    "superscript_x_offset": "spxo", "superscript_y_offset": "spyo",
    "caret_rise": "hcrs", "caret_run": "hcrn", "caret_offset": "hcof",
    "vertical_caret_rise": "vcrs", "vertical_caret_run": "vcrn", "vertical_caret_offset": "vcof",
}  # fmt: skip
SCALE, PPEM = (1234, 777), (12, 13)

# What was compared, aksara's value, and the other reader's.
Checks = Iterator[tuple[str, Any, Any]]


def number(tag: str) -> int:
    return int.from_bytes(tag.ljust(4).encode(), "big")


class Subject:
    """One font in each reader, at an odd size and a third of the way along each axis."""

    def __init__(self, program: str, path: str) -> None:
        self.tables = TTFont(path, fontNumber=0, lazy=True)
        self.face = hb.Face(hb.Blob.from_file_path(path))
        self.font = hb.Font(self.face)
        place = {a.tag: round((2 * a.min_value + a.max_value) / 3) for a in self.face.axis_infos}
        self.font.scale, self.font.ppem = SCALE, PPEM
        self.font.set_variations(place)

        blob = ctypes.c_void_p(LIBRARY.hb_blob_create_from_file(path.encode()))
        self.c_font = ctypes.c_void_p(
            LIBRARY.hb_font_create(ctypes.c_void_p(LIBRARY.hb_face_create(blob, 0)))
        )
        LIBRARY.hb_font_set_scale(self.c_font, *SCALE)
        LIBRARY.hb_font_set_ppem(self.c_font, *PPEM)
        coords = [round(coord * 16384) for coord in self.font.get_var_coords_normalized()]
        LIBRARY.hb_font_set_var_coords_normalized(
            self.c_font, (ctypes.c_int * len(coords))(*coords), len(coords)
        )

        settings = ",".join(f"{tag}={value}" for tag, value in place.items())
        self.command = [program, "inspect", path, "--json", f"--variations={settings}"]
        self.command += ["--font-size={},{}".format(*SCALE), "--font-ppem={},{}".format(*PPEM)]

    def inspect(self, *arguments: str) -> Any:
        return json.loads(
            subprocess.run([*self.command, *arguments], capture_output=True, check=True).stdout
        )

    def name(self, name_id: int | None) -> str | None:
        return self.face.get_name(name_id) if name_id else None


def metrics(subject: Subject) -> Checks:
    stated = subject.inspect("metrics")["stated"]
    for name, tag in METRICS.items():
        expected = subject.font.get_metric_position(hb.OTMetricsTag(number(tag)))
        yield name, stated.get(name) or None, expected or None


def names(subject: Subject) -> Checks:
    found = subject.inspect("names")
    records = subject.tables["name"].names if "name" in subject.tables else []
    readable = [r for r in records if r.isUnicode() or (r.platformID, r.platEncID) == (1, 0)]
    yield (
        "names",
        [(n["id"], n["text"]) for n in found["names"]],
        [(r.nameID, r.toUnicode()) for r in readable],
    )
    entries = subject.tables["meta"].data if "meta" in subject.tables else {}
    yield "meta", {e["tag"]: e["text"] for e in found["metadata"]}, entries


def axes(subject: Subject) -> Checks:
    found = subject.inspect("axes")
    for ours, axis in zip(found["axes"], subject.face.axis_infos, strict=True):
        limits = [ctypes.c_float(ours[key]).value for key in ("min", "default", "max")]
        yield (
            "axis",
            [ours["name"], *limits],
            [subject.name(axis.name_id), axis.min_value, axis.default_value, axis.max_value],
        )
    for ours, instance in zip(found["named_instances"], subject.face.named_instances, strict=True):
        values = [ctypes.c_float(value).value for value in ours["values"].values()]
        yield (
            "instance",
            (ours["name"], values),
            (subject.name(instance.subfamily_name_id), instance.design_coords),
        )
    array = subject.tables["STAT"].table.AxisValueArray if "STAT" in subject.tables else None
    for ours, value in zip(found["style_values"], array.AxisValue if array else [], strict=True):
        records = getattr(value, "AxisValueRecord", [value])
        expected = [round(getattr(r, "Value", getattr(r, "NominalValue", 0)), 3) for r in records]
        yield "style value", [round(v, 3) for v in ours["values"].values()], expected
        yield (
            "style name",
            (ours["name"], ours["linked_value"]),
            (subject.name(value.ValueNameID), getattr(value, "LinkedValue", None)),
        )


def features(subject: Subject) -> Checks:
    for tag, found in subject.inspect("features").items():
        table = subject.tables[tag].table if tag in subject.tables else None
        systems = []
        for record in table.ScriptList.ScriptRecord if table and table.ScriptList else []:
            languages = [(r.LangSysTag, r.LangSys) for r in record.Script.LangSysRecord]
            for language, system in [("dflt", record.Script.DefaultLangSys), *languages]:
                if system:
                    indexes = [i for i in system.FeatureIndex if i < table.FeatureList.FeatureCount]
                    systems.append((record.ScriptTag.rstrip(), language.rstrip(), indexes))
        yield (
            "systems",
            [(s["script"], s["language"], s["feature_indexes"]) for s in found["language_systems"]],
            systems,
        )
        records = table.FeatureList.FeatureRecord if table and table.FeatureList else []
        for ours, record in zip(found["features"], records, strict=True):
            parameters = record.Feature.FeatureParams
            name = getattr(parameters, "UINameID", getattr(parameters, "FeatUILabelNameID", None))
            yield (
                "feature",
                (ours["lookups"], ours["name"]),
                (record.Feature.LookupListIndex, subject.name(name)),
            )
            if parameters and ours["parameters"]:
                yield (
                    "characters",
                    [ord(c) for c in ours["parameters"].get("characters", "")],
                    getattr(parameters, "Character", []),
                )
                yield (
                    "design size",
                    ours["parameters"].get("design_size"),
                    getattr(parameters, "DesignSize", None),
                )


def glyphs(subject: Subject) -> Checks:
    classes = [None, "base", "ligature", "mark", "component"]
    text = "".join(chr(c) for c in sorted(subject.face.unicodes) if c > 32)[:60]
    table = subject.tables["GSUB"].table if "GSUB" in subject.tables else None
    lookups: dict[str, set[int]] = {}
    for record in table.FeatureList.FeatureRecord if table and table.FeatureList else []:
        lookups.setdefault(record.FeatureTag.rstrip(), set()).update(record.Feature.LookupListIndex)
    for ours in subject.inspect("glyphs", f"--text={text}"):
        glyph = ours["id"]
        yield "class", ours["class"], classes[subject.face.get_layout_glyph_class(glyph)]
        for feature, indexes in lookups.items():
            offered = [
                g
                for i in sorted(indexes)
                for g in subject.face.get_lookup_glyph_alternates(i, glyph)
            ]
            yield (
                "alternates",
                ours["alternates"].get(feature, []),
                [g for g in dict.fromkeys(offered) if g != glyph],
            )


def carets(subject: Subject) -> Checks:
    """HarfBuzz reads outline points only through FreeType. Without it such a caret is at zero."""
    found = subject.inspect("carets")
    for glyph in range(subject.face.glyph_count):
        count, positions = ctypes.c_uint(64), (ctypes.c_int * 64)()
        LIBRARY.hb_ot_layout_get_ligature_carets(
            subject.c_font, 4, glyph, 0, ctypes.byref(count), positions
        )
        if count.value or str(glyph) in found:
            pairs = zip(found.get(str(glyph), []), positions[: count.value], strict=True)
            yield from (("caret", ours, theirs) for ours, theirs in pairs if theirs)


def baselines(subject: Subject) -> Checks:
    for script in ("Latn", "Cyrl", "Hani", "Arab") if "BASE" in subject.tables else ():
        for direction in ("ltr", "ttb"):
            found = subject.inspect("baselines", f"--script={script}", f"--direction={direction}")
            for tag in ("hang", "icfb", "icft", "ideo", "idtp", "math", "romn"):
                yield (
                    "baseline",
                    found.get(tag),
                    subject.font.get_layout_baseline(tag, direction, script.lower(), "dflt"),
                )


def math(subject: Subject) -> Checks:
    if not subject.face.has_math_data:
        return
    font, found = subject.font, subject.inspect("math")
    yield (
        "constants",
        list(found["constants"].values()),
        [font.get_math_constant(c) for c in hb.OTMathConstant],
    )
    for glyph in range(subject.face.glyph_count):
        ours = found["glyphs"].get(str(glyph), {})
        yield (
            "italics",
            ours.get("italics_correction") or 0,
            font.get_math_glyph_italics_correction(glyph),
        )
        yield (
            "extended",
            ours.get("extended_shape", False),
            subject.face.is_glyph_extended_math_shape(glyph),
        )
        accent = ours.get("top_accent_attachment")
        yield (
            "accent",
            font.get_glyph_h_advance(glyph) // 2 if accent is None else accent,
            font.get_math_glyph_top_accent_attachment(glyph),
        )
        for corner in hb.OTMathKern:
            steps = [
                (s["end"] or 2**31 - 1, s["kern"])
                for s in ours.get("kerning", {}).get(corner.name.lower(), [])
            ]
            yield (
                "kerning",
                steps,
                [tuple(step) for step in font.get_math_glyph_kernings(glyph, corner)],
            )
        for key, direction in (("vertical", "btt"), ("horizontal", "ltr")):
            ours = found[key].get(str(glyph), {"variants": [], "parts": []})
            yield (
                "variants",
                [tuple(v.values()) for v in ours["variants"]],
                [tuple(v) for v in font.get_math_glyph_variants(glyph, direction)],
            )
            yield (
                "parts",
                [tuple(p.values()) for p in ours["parts"]],
                [tuple(p) for p in font.get_math_glyph_assembly(glyph, direction)[0]],
            )


def main() -> int:
    compared: Counter[str] = Counter()
    differences = 0
    for path in sys.argv[2:]:
        subject = Subject(sys.argv[1], path)
        for topic in (metrics, names, axes, features, glyphs, carets, baselines, math):
            for what, ours, theirs in topic(subject):
                compared[topic.__name__] += 1
                if ours != theirs:
                    differences += 1
                    print(f"{path}: {what}: {ours!r:.200} should be {theirs!r:.200}")
    print(f"{differences} differences in {dict(compared)}")
    return int(differences > 0)


if __name__ == "__main__":
    sys.exit(main())
