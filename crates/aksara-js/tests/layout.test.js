import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Font } from "aksara";
import { layout } from "aksara/layout";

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
  assert.deepEqual([...runs[0].advances], [...inter.shape("a").xAdvances]);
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
