// What must hold of every picture.

import assert from "node:assert/strict";

/** Layout keeps fractions of a font unit, which shaping rounds away for each glyph. */
const TOLERANCE_IN_PIXELS = 0.5;

/** For each run, the picture after its last step has the glyphs and places of the result. */
export async function assertLastStepIsResult(page, label) {
  const pairs = await page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const picture = (step) => {
      all("#steps input").at(step).click();
      const { width, viewBox } = document.querySelector("#picture > svg");
      const scale = width.baseVal.value / viewBox.baseVal.width;
      return all("#picture use").map((use) => {
        const { b, e, f } = use.transform.baseVal[0].matrix;
        return { glyph: `${use.dataset.name} turned ${b}`, x: e * scale, y: f * scale };
      });
    };
    return all("#runs input").map((run) => {
      run.click();
      return { run: run.parentElement.textContent, last: picture(-2), result: picture(-1) };
    });
  });
  assert.ok(pairs.length > 0, `${label} has no runs`);
  for (const { run, last, result } of pairs) {
    const glyphs = (picture) => picture.map(({ glyph }) => glyph);
    assert.deepEqual(glyphs(last), glyphs(result), `${label}: ${run}`);
    last.forEach(({ glyph, x, y }, index) => {
      const distance = Math.hypot(x - result[index].x, y - result[index].y);
      assert.ok(distance < TOLERANCE_IN_PIXELS, `${label}: ${run}: ${glyph} moves by ${distance}`);
    });
  }
}

/** By the browser's own measure, each outline lies within its symbol and within every picture. */
export async function assertNoInkIsClipped(page, label) {
  const clipped = await page.evaluate(() => {
    const sticksOut = (inner, outer) =>
      inner.width > 0 &&
      Math.min(
        inner.x - outer.x,
        inner.y - outer.y,
        outer.x + outer.width - inner.x - inner.width,
        outer.y + outer.height - inner.y - inner.height,
      ) < -0.5;
    const symbols = [...document.querySelectorAll("#symbols > g > svg")]
      .filter((symbol) => sticksOut(symbol.getBBox(), symbol.viewBox.baseVal))
      .map((symbol) => `the symbol ${symbol.parentElement.id}`);
    const uses = [...document.querySelectorAll("#picture use, #steps use")]
      .filter((use) =>
        sticksOut(use.getBoundingClientRect(), use.ownerSVGElement.getBoundingClientRect()),
      )
      .map((use) => use.dataset.name);
    return [...symbols, ...uses];
  });
  assert.deepEqual(clipped, [], label);
}

/** The colours that cover at least 40 pixels of the picture and are far from grey. */
export async function vividColors(page) {
  const png = Buffer.from(await (await page.$("#picture")).screenshot());
  return page.evaluate(async (encoded) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${encoded}` });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const counts = new Map();
    for (let index = 0; index < data.length; index += 4) {
      const color = [...data.subarray(index, index + 3)].map((channel) => channel >> 6);
      if (Math.max(...color) - Math.min(...color) < 2) continue;
      counts.set(color.join(""), (counts.get(color.join("")) ?? 0) + 1);
    }
    return [...counts].flatMap(([color, count]) => (count >= 40 ? [color] : [])).sort();
  }, png.toString("base64"));
}
