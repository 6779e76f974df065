import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { Font, fontSubsets, layout, layoutAsync } from "aksara/layout";
import "aksara/woff";

import { fixtures, toolPath } from "./fixtures.js";

const [inter, dejavu, hindi, emoji] = ["inter", "dejavu", "hindi", "emoji"].map(
  (name) => new Font(readFileSync(fixtures[name])),
);
const fontsOf = (block) => block.lines.flatMap((line) => line.runs.map((run) => run.font));
const assertFonts = (block, expected) =>
  assert.deepEqual(
    fontsOf(block).map((font) => expected.indexOf(font)),
    expected.map((font) => expected.indexOf(font)),
  );
const rangesOf = (family) =>
  JSON.parse(readFileSync(toolPath(`@fontsource/${family}/unicode.json`)));
const fileOf = (family, subset) =>
  toolPath(`@fontsource/${family}/files/${family}-${subset}-400-normal.woff2`);

test("the callback is asked once for a script that it has a font for", () => {
  const requests = [];
  const fallback = (request) => {
    requests.push(request);
    return { Arab: dejavu, Deva: hindi }[request.script];
  };
  const block = layout("aسلامकमल字字", inter, { fallback, language: "ur", direction: "ltr" });
  assertFonts(block, [inter, dejavu, hindi, inter]);
  assert.deepEqual(block.missing, [[8, 10]]);
  assert.deepEqual(
    requests.map(({ text, script, language, font }) => [text, script, language, font === inter]),
    [
      ["س", "Arab", "ur", true],
      ["क", "Deva", "ur", true],
      ["字", "Hani", "ur", true],
    ],
  );
});

test("of several callbacks, the first whose font suits the text wins", () => {
  const fallback = [() => null, () => dejavu, () => hindi, () => emoji];
  assertFonts(layout("कש😀", inter, { fallback, direction: "ltr" }), [hindi, dejavu, emoji]);
});

test("a callback may use the package, and is not asked again after an eviction", () => {
  let calls = 0;
  const fallback = () => {
    calls++;
    layout("other text", dejavu);
    return new Font(readFileSync(fixtures.hindi));
  };
  const block = layout("a कमल", inter, { fallback });
  const svg = block.toSvg();
  fontsOf(block).at(-1).free();
  assert.deepEqual([block.toSvg(), calls], [svg, 1]);
});

test("a callback's exception or wrong answer is the call's", async () => {
  const fail = () => {
    throw new SyntaxError("no");
  };
  assert.throws(() => layout("字", inter, { fallback: fail }), SyntaxError);
  await assert.rejects(layoutAsync("字", inter, { fallback: async () => fail() }), SyntaxError);
  assert.throws(() => layout("字", inter, { fallback: () => "Arial" }), /return a Font/);
  assert.throws(() => layout("字", inter, { fallback: async () => dejavu }), /layoutAsync/);
  assert.throws(() => layout("字", inter, { fallback: dejavu }), /give a function/);
});

test("only the subsets that a text needs are loaded, once each", async () => {
  const loaded = [];
  const fallback = fontSubsets(rangesOf("noto-sans"), (name) => {
    loaded.push(name);
    return readFile(fileOf("noto-sans", name));
  });
  const latin = new Font(readFileSync(fileOf("noto-sans", "latin")));
  const texts = ["a κόσμε мир", "мир 字"];
  const blocks = await Promise.all(texts.map((text) => layoutAsync(text, latin, { fallback })));
  assert.deepEqual(
    blocks.map((block) => block.missing),
    [[], [[4, 5]]],
  );
  assert.deepEqual(loaded.sort(), ["cyrillic", "greek"]);
  await fallback.preload("कमल");
  assert.deepEqual(layout("कमल мир", latin, { fallback }).missing, []);
});

test("a subset that failed to load is tried again", async () => {
  let isDown = true;
  const load = async () => (isDown ? Promise.reject(new URIError("offline")) : hindi);
  const fallback = fontSubsets({ deva: "U+9??" }, load);
  await assert.rejects(layoutAsync("क", inter, { fallback }), URIError);
  isDown = false;
  assertFonts(await layoutAsync("क", inter, { fallback }), [hindi]);
  assert.throws(() => fontSubsets({ latin: "A-Z" }, load), /not a Unicode range/);
});

test("each emoji sequence is one colour glyph from a subset", () => {
  const fallback = fontSubsets(rangesOf("noto-color-emoji"), (name) =>
    readFileSync(fileOf("noto-color-emoji", name)),
  );
  for (const text of ["🎉", "👋🏽", "👩‍💻", "🏳️‍🌈", "❤️", "1️⃣", "🇯🇵"]) {
    const block = layout(text, hindi, { size: 32, fallback });
    const [{ font, ids, advances }] = block.lines[0].runs;
    const inked = ids.filter((_, index) => advances[index] > 0);
    assert.deepEqual([inked.length, font.isColor(inked[0])], [1, true], text);
    assert.equal(block.draw().warning, null, text);
  }
});
