// Options in every kind of collection.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";

import { Font } from "aksara";
import { layout } from "aksara/layout";

import { fixtures } from "./fixtures.js";

const dejavu = new Font(readFileSync(fixtures.dejavu));
const inter = new Font(readFileSync(fixtures.inter));

const MAPPINGS = [
  (plain) => new Map(Object.entries(plain)),
  (plain) => new Map(Object.entries(plain)).entries(),
  (plain) => Object.entries(plain),
  (plain) => new Proxy(plain, {}),
  (plain) => Object.create(plain),
  (plain) => Object.assign(Object.create(null), plain),
  (plain) => ({ ...plain, [Symbol("observer")]: 1 }),
  (plain) => runInNewContext("({ ...plain })", { plain }),
  (plain) => runInNewContext("new Map(Object.entries(plain))", { plain }),
  (plain) => {
    class Settings {}
    for (const [name, value] of Object.entries(plain))
      Object.defineProperty(Settings.prototype, name, { get: () => value });
    return new Settings();
  },
];
const LISTS = [
  (items) => new Set(items),
  (items) => items.values(),
  (items) => new Proxy(items, {}),
  (items) => runInNewContext("[...items]", { items }),
  function* (items) {
    yield* items;
  },
];

test("every kind of mapping is read", () => {
  const glyph = dejavu.glyph("i");
  for (const mapping of MAPPINGS) {
    const off = () => mapping({ features: mapping({ liga: false }) });
    const black = inter.instance(mapping({ variations: mapping({ wght: 900 }), size: 10 }));
    assert.deepEqual([black.axes[0].value, black.size], [900, [10, 10]]);
    assert.equal(dejavu.shape("fi", off()).length, 2);
    assert.ok(!dejavu.trace("fi", off()).some((step) => step.feature === "liga"));
    assert.equal(dejavu.explain("fi", off()).features[0].outcome, "off");
    assert.equal(layout("fi", dejavu, off()).lines[0].runs[0].ids.length, 2);
    const spans = [mapping({ start: 1, fonts: inter })];
    assert.equal(layout("ab", dejavu, mapping({ spans })).lines[0].runs[1].font, inter);
    assert.equal(
      dejavu.advance(glyph, mapping({ vertical: true })),
      dejavu.shape("i", { direction: "ttb" }).at(0).yAdvance,
    );
  }
});

test("every kind of iterable is read", () => {
  for (const list of LISTS) {
    assert.equal(dejavu.shape("fi", { features: list(["-liga"]) }).length, 2);
    assert.deepEqual(dejavu.instance({ size: list([10, 20]) }).size, [10, 20]);
    const block = layout("\tשb", list([inter, dejavu]), {
      direction: "ltr",
      tabStops: list([2777]),
      spans: list([{ start: 2, fonts: list([dejavu]), size: 9 }]),
    });
    const [hebrew, last] = block.lines[0].runs.slice(-2);
    assert.deepEqual([hebrew.xs[0], last.size], [2777, 9]);
    assert.ok(hebrew.font === dejavu && last.font === dejavu);
  }
  assert.deepEqual(dejavu.instance({ size: Int32Array.of(10, 20) }).size, [10, 20]);
});

test("what cannot be read is refused, and never ignored", () => {
  const cycle = {};
  cycle.features = cycle;
  for (const value of [Promise.resolve({}), new WeakMap(), () => {}, 3, new Set([1]), cycle]) {
    assert.throws(() => inter.instance({ variations: value }), TypeError);
    assert.throws(() => inter.instance(value), TypeError);
    assert.throws(() => inter.shape("a", { features: value }), TypeError);
    assert.throws(() => layout("a", inter, value), TypeError);
  }
  function* endless() {
    for (;;) yield "liga";
  }
  assert.throws(() => inter.shape("a", { features: endless() }), /limit of 4194304 values/);
});

test("a getter may use the package, and its exception is the call's", () => {
  const nested = {
    get features() {
      layout("other text", inter);
      return dejavu.shape("other text", { direction: "rtl" }) && "-liga";
    },
  };
  assert.deepEqual([...dejavu.shape("fi", nested).clusters], [0, 1]);
  assert.deepEqual([...layout("fi", dejavu, nested).lines[0].runs[0].clusters], [0, 1]);
  const throwing = {
    get features() {
      throw new SyntaxError("no");
    },
  };
  assert.throws(() => dejavu.shape("a", throwing), SyntaxError);
});

test("only the nearest characters of a long context are read", () => {
  const far = "a".repeat(1e6);
  const [medial] = dejavu.shape("ببب").ids.slice(1);
  assert.equal(dejavu.shape("ب", { before: `${far}ب`, after: `ب${far}` }).at(0).id, medial);
});
