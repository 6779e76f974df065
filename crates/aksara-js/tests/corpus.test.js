// The shaping corpus, with HarfBuzz's glyphs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Font } from "aksara";
import "aksara/woff";

import { fixtures } from "./fixtures.js";

const inCamelCase = (options) =>
  Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name.replace(/_(.)/g, (_, c) => c.toUpperCase()),
      value,
    ]),
  );

test("every case gives HarfBuzz's glyphs", () => {
  const fonts = new Map();
  assert.ok(fixtures.cases.length > 1000);
  for (const { name, font, index, instance, text, options, glyphs, has_flags } of fixtures.cases) {
    const key = `${font}#${index}`;
    if (!fonts.has(key)) fonts.set(key, new Font(readFileSync(font), index));
    const own = fonts.get(key).instance(inCamelCase(instance));
    const printed = Array.from(
      own.shape(String.fromCodePoint(...text), inCamelCase(options)),
      (g) => {
        const fl = g.isUnsafeToBreak | (g.isUnsafeToConcat << 1) | (g.isSafeToInsertTatweel << 2);
        const fields = {
          g: g.id,
          cl: g.cluster,
          dx: g.xOffset,
          dy: g.yOffset,
          ax: g.xAdvance,
          ay: g.yAdvance,
        };
        return has_flags && fl ? { ...fields, fl } : fields;
      },
    );
    const inUnits = (glyph) => ({
      ...glyph,
      cl: String.fromCodePoint(...text.slice(0, glyph.cl)).length,
    });
    assert.deepEqual(printed, glyphs.map(inUnits), name);
  }
});
