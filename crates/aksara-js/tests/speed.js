// Weighs the package. Then shapes each workload and adds up every glyph's id and advance, in aksara and in harfbuzzjs.
// Each round opens the font anew, and times only the second half of the text.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { Font } from "aksara";

import { fixtures, tool } from "./fixtures.js";

const hb = await tool("harfbuzzjs");

function ours(bytes, variations) {
  const font = new Font(bytes).instance({ variations });
  return (line) => {
    const { ids, xAdvances } = font.shape(line);
    let total = 0;
    for (let index = 0; index < ids.length; index++) total += ids[index] + xAdvances[index];
    return total;
  };
}

function theirs(bytes, variations) {
  const font = new hb.Font(new hb.Face(new hb.Blob(bytes)));
  font.setVariations(
    Object.entries(variations).map(([tag, value]) => new hb.Variation(tag, value)),
  );
  const buffer = new hb.Buffer();
  return (line) => {
    buffer.clearContents();
    buffer.addText(line);
    buffer.guessSegmentProperties();
    hb.shape(font, buffer);
    const [infos, positions] = [buffer.getGlyphInfos(), buffer.getGlyphPositions()];
    let total = 0;
    for (let index = 0; index < infos.length; index++)
      total += infos[index].codepoint + positions[index].xAdvance;
    return total;
  };
}

function gain({ name, font, variation, lines }) {
  const [tag, value] = variation?.split("=") ?? [];
  const [bytes, variations] = [readFileSync(font), tag ? { [tag]: Number(value) } : {}];
  const [met, unseen] = [lines.slice(0, lines.length >> 1), lines.slice(lines.length >> 1)];
  const least = [Infinity, Infinity];
  // They take turns, so that a busy spell on the machine hits both.
  for (
    let round = 0, deadline = performance.now() + 1500;
    round < 4 || performance.now() < deadline;
    round++
  ) {
    const totals = [ours, theirs].map((open, index) => {
      const total = open(bytes, variations);
      met.forEach(total);
      const started = performance.now();
      const sum = unseen.reduce((sum, line) => sum + total(line), 0);
      least[index] = Math.min(least[index], performance.now() - started);
      return sum;
    });
    // Its HarfBuzz is older, and differs in a few glyphs.
    assert.ok(Math.abs(totals[0] / totals[1] - 1) < 0.01, `${name}: ${totals}`);
  }
  console.log(`| ${name} | ${(least[1] / least[0]).toFixed(1)} |`);
  return least[1] / least[0];
}

const { buildSync } = await tool("esbuild");
for (const entry of [
  "aksara",
  "aksara/layout",
  "aksara/woff",
  ...["th", "lo", "km", "my", "all"].map((name) => `aksara/dictionaries/${name}`),
  ...["en", "de", "hu", "all"].map((name) => `aksara/patterns/${name}`),
]) {
  const stdin = { contents: `export * from "${entry}";`, resolveDir: "." };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false };
  const { length } = gzipSync(buildSync(options).outputFiles[0].contents, { level: 9 });
  console.log(`${entry}: ${Math.round(length / 1000)} KB with gzip`);
}

console.log("| Workload | Times as fast |\n| --- | ---: |");
const logarithms = fixtures.workloads.map(gain).map(Math.log);
console.log(
  `| geometric mean | ${Math.exp(logarithms.reduce((sum, own) => sum + own) / logarithms.length).toFixed(2)} |`,
);
