// Memory in loops that never yield, where no finalizer can run, and in a module that has none left.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Font } from "aksara";
import { Editor, layout } from "aksara/layout";

import { fixtures } from "./fixtures.js";
import * as layoutModule from "./node_modules/aksara/wasm/layout.js";

const MIB = 1 << 20;
const bytes = readFileSync(fixtures.dejavu);
const dejavu = new Font(bytes);
const inter = new Font(readFileSync(fixtures.inter));
const padded = (length) => Buffer.concat([bytes], length);

function held() {
  // The buffers that one collection finds are freed by the start of the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers + layoutModule.initSync().memory.buffer.byteLength;
}

/** Once the caches are full, four times as many rounds must add next to nothing. */
function assertFlat(rounds, work, slack = 4 * MIB) {
  for (let round = 0; round < rounds; round++) work(round);
  const early = held();
  for (let round = 0; round < 4 * rounds; round++) work(round);
  const growth = held() - early;
  assert.ok(growth < slack, `${growth} bytes more are held`);
}

test("blocks that are never freed take bounded memory", () => {
  const text = "office sea ".repeat(180);
  assertFlat(100, () => layout(text, dejavu, { size: 100, width: 3000 }).caret(7));
});

test("editors that are never freed take bounded memory", () => {
  const text = "office sea ".repeat(2000);
  assertFlat(25, () => new Editor("", dejavu, { size: 100, width: 3000 }).insert(text));
});

test("instances that are never freed take bounded memory", () => {
  assertFlat(500, (round) => {
    const font = inter.instance({ size: round + 1, variations: { wght: 100 + round } });
    font.shape("office");
    layout("office", font);
  });
});

test("free() in a loop holds nothing", () => {
  assertFlat(30_000, () => dejavu.instance({ size: 100 }).free());
  assertFlat(50, () => {
    const font = new Font(bytes);
    layout("a", font);
    font.free();
  });
});

test("fonts that are never freed take bounded memory", () => {
  const large = padded(8 * MIB);
  assertFlat(12, () => layout("office", new Font(large)), 20 * MIB);
});

test("a chain of instances is as one, and holds none of its links", () => {
  const before = held();
  let font = inter.instance({ variations: { slnt: -5 } });
  for (let link = 1; link <= 20_000; link++)
    font = font.instance({ size: link, variations: { wght: 100 + link / 25 } });
  const direct = inter.instance({ size: 20_000, variations: { slnt: -5, wght: 900 } });
  assert.deepEqual(font.axes, direct.axes);
  const [{ advances }] = layout("office", font).lines[0].runs;
  assert.deepEqual(Array.from(advances, Math.round), [...direct.shape("office").xAdvances]);
  assert.ok(held() - before < 4 * MIB);
  const values = (own) => own.axes.map((axis) => axis.value);
  assert.deepEqual(values(font.instance({ namedInstance: 0 })), inter.namedInstances[0].values);
});

test("fonts and blocks that were evicted give the same answers", () => {
  const data = Buffer.from(bytes);
  const font = new Font(data).instance({ size: 77, bold: 0.05 });
  const spans = [{ start: 2, size: 200 }];
  const block = layout("an office", font, { width: 300, spans });
  const ask = () => [block.caret(5), block.selection(1, 8), block.indexAt(90, 150)];
  const [glyphs, answers] = [[...font.shape("office")], ask()];
  data.fill(0);
  spans[0].size = 1;
  for (let round = 0; round < 3; round++) layout("a", new Font(padded(40 * MIB)));
  assert.deepEqual([[...font.shape("office")], ask()], [glyphs, answers]);
  font.free();
  assert.deepEqual(ask(), answers);
});

test("one call may use more fonts than a cache holds", () => {
  const sizes = Array.from({ length: 300 }, (_, index) => index + 1);
  const fonts = sizes.map((size) => dejavu.instance({ size }));
  const spans = fonts.map((font, start) => ({ start, fonts: font, size: sizes[start] }));
  const [{ runs }] = layout("a".repeat(300), dejavu, { spans }).lines;
  assert.deepEqual(
    runs.map((run) => run.font.size[0]),
    sizes,
  );
});

test("a call that runs out of memory throws, and everything works afterward", () => {
  const program = `
    import assert from "node:assert/strict";
    import { readFileSync } from "node:fs";
    import { Font } from "aksara";
    import { layout } from "aksara/layout";
    import "aksara/woff";
    const [bytes, woff2] = process.argv.slice(1).map((path) => readFileSync(path));
    const font = new Font(bytes).instance({ size: 100 });
    const block = layout("an office", font, { width: 300 });
    const ask = () => [[...font.shape("fi")], block.caret(5), layout("a", font).width, new Font(woff2).name(1)];
    const answers = ask();
    const long = "a".repeat(8e6);
    for (const call of [
      () => font.shape(long, { features: "-liga" }),
      () => font.trace(long),
      () => font.explain(long),
      () => layout(long.slice(6e6), font),
      () => new Font(Buffer.concat([bytes], 40 << 20)),
      () => new Font(Buffer.concat([woff2], 40 << 20)),
    ]) {
      assert.throws(call, { name: "RangeError", message: /out of memory/ });
      assert.deepEqual(ask(), answers);
    }
    // Here it is the caches that fill the memory.
    for (let round = 0; round < 20; round++) layout("a", new Font(Buffer.concat([bytes], 4 << 20)));
    assert.deepEqual(ask(), answers);
    console.log("sound");`;
  const flags = ["--wasm-max-mem-pages=512", "--input-type=module", "--eval", program];
  const output = execFileSync(process.execPath, [...flags, fixtures.dejavu, fixtures.woff2]);
  assert.equal(String(output), "sound\n");
});

test("a stack overflow inside a module leaves it sound", () => {
  const ask = () => [[...dejavu.shape("fi سلام")], layout("a b", dejavu).caret(2)];
  const answers = ask();
  let overflows = 0;
  const descend = () => {
    try {
      return descend();
    } catch {
      overflows++;
      return ask();
    }
  };
  assert.deepEqual([descend(), ask(), overflows > 1], [answers, answers, true]);
});
