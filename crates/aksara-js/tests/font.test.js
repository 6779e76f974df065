import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Font } from "aksara";

import { fixtures } from "./fixtures.js";

const bytes = readFileSync(fixtures.dejavu);
const dejavu = new Font(bytes);

test("a font opens from any kind of bytes", () => {
  const { buffer } = new Uint8Array(bytes);
  for (const data of [bytes, buffer, new DataView(buffer)])
    assert.equal(new Font(data).name(1), "DejaVu Sans");
});

test("web fonts open once their module is imported", async () => {
  const woff2 = readFileSync(fixtures.woff2);
  assert.throws(() => new Font(woff2), /import "aksara\/woff"/);
  await import("aksara/woff");
  assert.match(new Font(woff2).name(1), /^Fira Code/);
  assert.throws(() => new Font(woff2.subarray(0, 999)), Error);
});

test("clusters and ranges index the string", () => {
  const text = "é😀\ud800fi fi";
  assert.deepEqual([...dejavu.shape(text).clusters], [0, 1, 3, 4, 6, 7]);
  assert.deepEqual(
    [...dejavu.shape(text, { features: "-liga[4:6]" }).clusters],
    [0, 1, 3, 4, 5, 6, 7],
  );
  assert.equal(dejavu.shape("\udc00").at(0).id, dejavu.glyph("\ufffd"));
});

test("features come in three forms, and hold for one call", () => {
  for (const features of ["-liga", ["-liga"], { liga: false }])
    assert.equal(dejavu.shape("fi", { features }).length, 2);
  assert.equal(dejavu.shape("fi").length, 1);
});

test("a run has arrays, and outlives later calls", () => {
  const run = dejavu.shape("سلامٌ");
  const glyphs = [...run];
  for (const count of [1, 500, 500_000]) dejavu.shape("a".repeat(count));
  assert.deepEqual(
    [run.script, run.direction, run.at(-1), run.at(99)],
    ["Arab", "rtl", glyphs.at(-1), undefined],
  );
  for (const field of ["id", "cluster", "xAdvance", "yAdvance", "xOffset", "yOffset"]) {
    assert.deepEqual(
      [...run[`${field}s`]],
      glyphs.map((glyph) => glyph[field]),
    );
  }
  assert.equal(
    run.advance,
    glyphs.reduce((sum, glyph) => sum + glyph.xAdvance, 0),
  );
  assert.equal(dejavu.shape("").length, 0);
});

test("each array has a buffer of its own, and a run survives its transfer", () => {
  const names = ["ids", "clusters", "xAdvances", "yAdvances", "xOffsets", "yOffsets"];
  const texts = ["", "fi", "office ".repeat(9), "office ".repeat(999)];
  const runs = [...texts.map((text) => dejavu.shape(text)), dejavu.trace("fi").at(-1).glyphs];
  const read = () => runs.map((run) => [[...run], names.map((name) => [...run[name]])]);
  const before = read();
  for (const run of runs) {
    const arrays = names.map((name) => run[name]);
    for (const array of arrays) {
      const moved = structuredClone(array, { transfer: [array.buffer] });
      assert.equal(moved.buffer.byteLength, 4 * run.length);
    }
  }
  assert.deepEqual(read(), before);
});

test("a font describes itself", () => {
  const glyph = dejavu.glyph("I");
  assert.deepEqual(dejavu.extents(glyph), {
    xBearing: 201,
    yBearing: 1493,
    width: 202,
    height: -1493,
  });
  assert.match(dejavu.svgPath(glyph), /^M201 1493L403 1493/);
  assert.deepEqual(
    [dejavu.glyphName(glyph), dejavu.advance(glyph), dejavu.glyph("字")],
    ["I", 604, null],
  );
  assert.deepEqual(
    [dejavu.metric("ascender"), dejavu.instance({ size: [10, 20] }).size],
    [1901, [10, 20]],
  );
  assert.ok(dejavu.features.some(({ tag }) => tag === "liga"));
  assert.ok(dejavu.languages.some(({ tag, code }) => tag === "ROM" && code === "ro"));
  const [weight] = new Font(readFileSync(fixtures.inter)).instance({
    variations: { wght: 700 },
  }).axes;
  assert.deepEqual([weight.tag, weight.value, weight.max], ["wght", 700, 900]);
});

test("the trace names each lookup", () => {
  const ligature = dejavu.trace("fi").find((step) => step.feature === "liga");
  assert.deepEqual(
    [ligature.table, [...ligature.glyphs.ids]],
    ["GSUB", [...dejavu.shape("fi").ids]],
  );
});

test("mistakes throw the usual errors, and leave the module sound", () => {
  const freed = dejavu.instance({});
  freed.free();
  freed.free();
  for (const [call, name, message] of [
    [() => new Font(new Uint8Array(99)), "Error", /font/],
    [() => new Font("font.ttf"), "TypeError", /bytes/],
    [() => new Font(bytes, -1), "RangeError", /range/],
    [() => dejavu.shape(3), "TypeError", /string/],
    [() => dejavu.shape("a", { features: ["liga=="] }), "RangeError", /liga==/],
    [() => dejavu.shape("a", { cluster_level: "characters" }), "TypeError", /no such option/],
    [() => dejavu.shape("a".repeat(2 ** 23 + 1)), "RangeError", /limit/],
    [() => dejavu.instance({ size: 1.5 }), "RangeError", /whole/],
    [() => dejavu.instance({ variations: { wght: 1 } }), "RangeError", /no axis/],
    [() => dejavu.svgPath(1e6), "RangeError", /no glyph/],
    [() => freed.shape("a", { features: "-liga" }), "TypeError", /freed/],
  ]) {
    assert.throws(call, { name, message });
    assert.equal(dejavu.shape("fi").length, 1);
  }
});

test("an explanation says why a feature did nothing", () => {
  const found = dejavu.explain("fi", { features: "smcp,dlig,liga,init", language: "ROM" });
  const outcomes = found.features.map(({ outcome }) => outcome);
  assert.deepEqual(outcomes, ["absent", "no-match", "applied", "elsewhere"]);
  assert.deepEqual([found.substitution, found.suggestedLanguage], ["latn/dflt", "ro"]);
});

test("a font gives its file, its tables and its glyphs by name", () => {
  assert.deepEqual([Buffer.compare(dejavu.data, bytes), dejavu.index], [0, 0]);
  dejavu.data.fill(0);
  assert.ok(
    dejavu.tableTags.includes("glyf") && dejavu.scripts.some(({ code }) => code === "Arab"),
  );
  assert.equal(Buffer.from(dejavu.table("head")).readUInt16BE(18), 2048);
  assert.deepEqual(
    [dejavu.table("COLR"), dejavu.glyphByName("I"), dejavu.glyphByName("none")],
    [null, dejavu.glyph("I"), null],
  );
  assert.deepEqual(dejavu.damagedTables, []);
  assert.ok(new Font(bytes.subarray(0, 400_000)).damagedTables.length > 0);
});

test("a colour font gives its layers in each palette", () => {
  const font = new Font(readFileSync(fixtures.colr));
  const glyphs = Array.from({ length: font.glyphCount }, (_, glyph) => glyph);
  const glyph = glyphs.find((own) => font.colorLayers(own).length > 0);
  assert.ok(font.isColor(glyph) && font.palettes.length > 1);
  for (const [index, { colors }] of font.palettes.entries()) {
    const [layer] = font.colorLayers(glyph, index);
    assert.deepEqual(layer.color, colors[layer.paletteEntry]);
  }
});
