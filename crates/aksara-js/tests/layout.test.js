import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Font } from "aksara";
import { drawGlyph, layout } from "aksara/layout";

import { fixtures } from "./fixtures.js";

const bytes = readFileSync(fixtures.dejavu);
const dejavu = new Font(bytes);

test("lines and clusters index the string", () => {
  const text = "😀\ud800 fi שלום";
  const block = layout(text, dejavu, { size: 1000, width: 3500, features: "-liga[4:6]" });
  assert.deepEqual(
    block.lines.map((line) => text.slice(line.start, line.end)),
    ["😀\ud800 fi ", "שלום"],
  );
  const clusters = block.lines.map((line) => line.runs.flatMap((run) => [...run.clusters]));
  assert.deepEqual(clusters, [
    [0, 2, 3, 4, 5, 6],
    [10, 9, 8, 7],
  ]);
  const { x, y } = block.caret(4);
  assert.deepEqual([block.indexAt(x, y), block.selection(4, 6)[0].x], [4, x]);
});

test("a language with no patterns gets a warning", (context) => {
  const warn = context.mock.method(console, "warn", () => {});
  layout("hyphenation", dejavu, { language: "en", hyphenate: true });
  layout("hyphenation", dejavu, { language: "tlh", hyphenate: true });
  assert.deepEqual(
    warn.mock.calls.map((call) => call.arguments),
    [["aksara: not hyphenating: there are no patterns for 'tlh'"]],
  );
});

test("runs have the caller's fonts, as their instances shape", () => {
  const inter = new Font(readFileSync(fixtures.inter))
    .instance({ variations: { wght: 900 } })
    .instance({ size: 1000 });
  const [{ runs }] = layout("ab ש", [inter, dejavu], {
    spans: [{ start: 1, end: 3, fonts: dejavu, size: 20 }],
  }).lines;
  assert.deepEqual(
    runs.map((run) => [run.font === inter, run.size]),
    [
      [true, 1000],
      [false, 20],
      [false, 1000],
    ],
  );
  assert.deepEqual(Array.from(runs[0].advances, Math.round), [...inter.shape("a").xAdvances]);
});

test("mistakes throw the usual errors", () => {
  assert.throws(() => layout("a", "Arial"), TypeError);
  assert.throws(() => layout("a", []), /at least one font/);
  assert.throws(() => layout("a", dejavu, { wrap: "best" }), /optimal/);
  assert.throws(() => layout("a", dejavu, { spans: [{ end: 9 }] }), RangeError);
  const block = layout("a", dejavu);
  block.free();
  assert.throws(() => block.caret(0), /freed/);
});

test("lengths are fractional, and as wide as the font's own advances", () => {
  const text = "The quick brown fox jumps";
  for (const size of [0.75, 10.5, 16]) {
    const exact = (dejavu.shape(text).advance * size) / dejavu.unitsPerEm;
    assert.ok(Math.abs(layout(text, dejavu, { size }).lines[0].advance / exact - 1) < 1e-3);
  }
});

test("spans merge, and runs give back the very data that they were given", () => {
  const cycle = { data: new WeakMap() };
  cycle.self = cycle;
  const spans = [
    { start: 1, end: 4, color: "#c00", data: cycle, features: { data: 1 } },
    new Map([
      ["start", 2],
      ["end", 3],
      ["size", 8],
      ["underline", true],
      ["data", 0],
    ]),
  ];
  const block = layout("abcde", dejavu, { size: 16, spans });
  assert.deepEqual(
    block.lines[0].runs.map((run) => [
      run.text,
      run.size,
      run.color,
      run.data === cycle || run.data,
    ]),
    [
      ["a", 16, null, null],
      ["b", 16, "#c00", true],
      ["c", 8, "#c00", 0],
      ["d", 16, "#c00", true],
      ["e", 16, null, null],
    ],
  );
  assert.deepEqual(
    block.rules.map(({ rect, rgba }) => [rect, rgba]),
    [[block.underline(2, 3)[0], { red: 204, green: 0, blue: 0, alpha: 255 }]],
  );
});

test("a glyph has its text, or says that layout added it", () => {
  const options = { size: 10, width: 36, language: "en", hyphenate: true };
  const { runs } = layout("officer😀", dejavu, { ...options, width: 500 }).lines[0];
  assert.deepEqual([runs[0].clusters[1], runs[0].clusterEnds[1]], [1, 4]);
  assert.equal(runs.at(-1).clusterEnds.at(-1), 9);
  const [line] = layout("extensive", dejavu, options).lines;
  assert.equal(line.runs.map((run) => run.text).join(""), "exten-");
  assert.deepEqual(line.runs.flatMap((run) => run.inserted).slice(-2), [false, true]);
});

test("every language's patterns and dictionary are loaded when its text needs them", () => {
  const breaks = (text, language) => {
    const options = {
      language,
      hyphenate: true,
      hyphenateLimits: [0, 2, 2],
      overflowWrap: "normal",
      width: 0,
    };
    const block = layout(text, dejavu, options);
    assert.deepEqual(block.missingData, []);
    return block.lines.map((line) => text.slice(line.start, line.end)).join("-");
  };
  for (const [language, word] of [
    ["de-CH", "Sil-ben"],
    ["nb", "sko-le"],
    ["sr", "во-да"],
    ["sr", "vo-da"],
    ["bs", "vo-da"],
    ["HU", "al-ma"],
    ["en", "ภาษา-ไทย"],
    ["en", "ພາສາ-ລາວ"],
    ["en", "ប្រទេស-ជប៉ុន"],
    ["en", "ကျောင်း-သွား"],
  ]) {
    assert.equal(breaks(word.replace("-", ""), language), word);
  }
});

test("cursors move by what is on the screen", () => {
  const block = layout("ab😀\nשלום", dejavu, { size: 10, direction: "ltr" });
  assert.deepEqual([block.move(2, "right").index, block.graphemeAt(2)], [4, [2, 4]]);
  const below = block.move(1, "down");
  assert.deepEqual([block.lineAt(below), block.move(below, "up").index], [1, 1]);
  assert.equal(block.move(7, "right").index, 6);
});

test("objects, floats, ruby and vertical text take their room", () => {
  const object = { width: 20.5, ascent: 30, descent: 0 };
  const [line] = layout("a*b", dejavu, {
    size: 10,
    width: 100,
    floats: [{ width: 12.5, height: 5 }],
    spans: [
      { start: 1, end: 2, object },
      { start: 2, ruby: "c" },
    ],
  }).lines;
  const { rect } = line.runs.find((run) => run.isObject);
  assert.deepEqual([line.x, rect.width, rect.height], [12.5, 20.5, 30]);
  assert.equal(line.runs.find((run) => run.isAnnotation).ids[0], dejavu.glyph("c"));
  const vertical = layout("abc", dejavu, { size: 10, direction: "ttb" });
  const { width, height } = vertical.draw();
  assert.ok(vertical.lines[0].runs[0].isSideways && height > width);
});

test("pictures have colour glyphs, and keep a title as text", () => {
  const emoji = new Font(readFileSync(fixtures.emoji));
  const svg = layout("a🎉", [dejavu, emoji], { size: 16, color: "#c00" }).toSvg({ title: "<b>" });
  for (const part of ["data:image/png", "#cc0000", "&lt;b&gt;"])
    assert.ok(svg.includes(part), part);
  const glyph = emoji.glyph("🎉");
  assert.throws(() => emoji.svgPath(glyph), /in colour/);
  const picture = drawGlyph(emoji, glyph, { size: 100 });
  assert.ok(picture.svg.includes("<image") && picture.width > 100 && picture.y > 50);
  assert.throws(() => drawGlyph("emoji", glyph), /give a Font/);
});
