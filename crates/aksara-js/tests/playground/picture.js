// Runs, lines, steps, colour and ink.

import assert from "node:assert/strict";
import { test } from "node:test";

import { assertLastStepIsResult, assertNoInkIsClipped, vividColors } from "./checks.js";
import {
  chooseFont,
  fixtures,
  inkBoxes,
  labels,
  names,
  screenshot,
  textOf,
  visit,
} from "./site.js";

const distinct = (values) => new Set(values).size;
const origins = (page) =>
  page.locator("#picture use").evaluateAll((all) =>
    all.map((use) => {
      const { e, f } = use.transform.baseVal[0].matrix;
      return { x: e, y: f };
    }),
  );

// The glyph names in these tests are HarfBuzz's, for each run shaped alone.
test("mixed text is split into runs, and each can be inspected", async () => {
  const page = await visit({ font: "Amiri-Regular.ttf", text: "Hello سلام عليكم world" });
  assert.deepEqual(await labels(page, "#runs label"), [
    "Latn ltr “Hello ”",
    "Arab rtl “سلام عليكم”",
    "Latn ltr “ world”",
  ]);
  assert.deepEqual((await names(page)).slice(12, 16), [
    "uni0645",
    "uni0627.fina_LamAlfFina",
    "uni0644.medi_LamAlfFina",
    "uni0633.init",
  ]);
  assert.equal((await names(page))[6], "uni0645.fina_KafMemFina");
  await page.locator("#picture use").nth(6).click({ force: true });
  assert.match(await textOf(page, "#steps"), /init.*the result/);
  assert.match(await textOf(page, "#facts"), /arab\/dflt/);

  await page.locator("#text").fill("سنة 2024");
  assert.deepEqual((await names(page)).slice(0, 4), ["two", "zero", "two", "four"]);

  await chooseFont(page, "Lohit-Devanagari.ttf");
  await page.locator("#text").fill("Hindi क्षत्रिय");
  assert.deepEqual((await names(page)).slice(6), [
    "kadeva_viramadeva_ssadeva",
    "isigndeva",
    "tadeva_viramadeva_radeva",
    "yadeva",
  ]);
  await page.locator("#script").selectOption("Latn");
  assert.equal((await names(page)).length, 14);
  assert.match(await textOf(page, "#runs"), /^Latn ltr “Hindi क्षत्रिय”$/);
});

test("lines break and wrap at a readable size, in vertical text too", async () => {
  const page = await visit({ text: "H" });
  const [{ height }] = await inkBoxes(page);
  await page.locator("#text").press("Enter");
  await page.keyboard.type("H");
  assert.equal(distinct((await origins(page)).map(({ y }) => y)), 2);

  await page.locator("#text").fill("Here we go ".repeat(64));
  assert.equal((await names(page)).length, 704);
  assert.ok(distinct((await origins(page)).map(({ y }) => y)) > 10);
  assert.ok(Math.abs((await inkBoxes(page))[0].height - height) < 2);
  const frame = page.locator("#picture");
  assert.ok(await frame.evaluate((own) => own.scrollWidth <= own.clientWidth));

  await page.locator("#direction").selectOption("ttb");
  assert.ok(distinct((await origins(page)).map(({ x }) => x)) > 10);
  const [[first], visible] = [await inkBoxes(page), await frame.boundingBox()];
  assert.ok(Math.abs(first.width - height) < 4);
  assert.ok(first.x > visible.x && first.right < visible.x + visible.width);
  assert.ok(await frame.evaluate((own) => own.scrollHeight <= own.clientHeight));
  const whole = await page.locator("#picture > svg").boundingBox();
  assert.ok(Math.abs(whole.x + whole.width - visible.x - visible.width) < 1);
  assert.equal(await textOf(page, "#notices"), "");
});

test("a text over the limit is cut with a message", async () => {
  const page = await visit({ text: "word ".repeat(1200) });
  assert.equal(
    await textOf(page, "#notices"),
    "Only the first 5,000 of 6,000 characters are shown.",
  );
  await page.locator("#text").fill("");
  assert.equal(await textOf(page, "#notices"), "");
  assert.match(await textOf(page, "#details"), /Type some text/);
});

test("a font that makes too many glyphs gets a message, and the page goes on", async () => {
  const page = await visit({ font: "growing.ttf", text: "a".repeat(300) });
  assert.match(await textOf(page, "#text-error"), /30,000 glyphs.*up to 20,000/);
  assert.deepEqual(await names(page), []);
  await page.locator("#text").fill("b");
  assert.deepEqual([await textOf(page, "#text-error"), await names(page)], ["", ["b"]]);
});

test("Thai wraps between its words", async () => {
  const page = await visit({ font: "Garuda.ttf", text: "โรงเรียน".repeat(30) });
  await page.waitForFunction(() =>
    [...document.querySelectorAll("#runs bdi")].every((own) => /^(โรง|เรียน)/.test(own.textContent)),
  );
  assert.ok((await page.locator("#runs input").count()) > 3);
});

test("in every font, the last step is the result and no ink is clipped", async () => {
  const page = await visit();
  for (const { font, text, direction = "" } of fixtures.samples) {
    await page.locator("#text").fill("");
    await chooseFont(page, font);
    await page.locator("#direction").selectOption(direction);
    await page.locator("#text").fill(text);
    await assertLastStepIsResult(page, font);
    await assertNoInkIsClipped(page, font);
  }
});

test("an earlier step changes only its run, and a mark stays on its letter", async () => {
  const page = await visit({ text: "office سَلام" });
  await page.locator("#steps input").first().check();
  assert.deepEqual((await names(page)).slice(0, 6), ["o", "f", "f", "i", "c", "e"]);
  assert.ok((await names(page)).includes("uniFEFC"));
  assert.equal(await textOf(page, "#showing"), "After character map");

  await page.locator("#runs input").last().check();
  await page.locator("#steps label", { hasText: "(mark" }).first().click();
  const [mark, base] = (await inkBoxes(page)).slice(-2);
  assert.ok(mark.bottom < base.top && mark.left > base.left && mark.right < base.right);
});

test("colour and bitmap fonts are drawn in colour, with a choice of palette", async () => {
  const page = await visit({ text: "a" });
  assert.ok(await page.locator("#palette").isHidden());
  const plain = await vividColors(page);
  for (const [font, text, least] of [
    ["NotoColorEmoji.ttf", "🍓🌈👩‍🚀", 3],
    ["svg-glyphs.font", "a", 1], // Only its red stroke is vivid.
    ["colr.ttf", "\u{F0100}\u{F0200}\u{F0E00}", 3],
  ]) {
    await chooseFont(page, font);
    await page.locator("#text").fill(text);
    const added = (await vividColors(page)).filter((color) => !plain.includes(color));
    assert.ok(added.length >= least, font);
    await assertLastStepIsResult(page, font);
  }
  const first = await vividColors(page);
  await page.locator("#palette").selectOption("1");
  assert.notDeepEqual(await vividColors(page), first);
  await screenshot(page, "color");
});

test("pointing at a mark chooses it, and not its letter", async () => {
  const page = await visit({ font: "Amiri-Regular.ttf", text: "مُحَمَّدٍ" });
  const [glyphs, boxes] = [await names(page), await inkBoxes(page)];
  const marks = glyphs.flatMap((name, index) => (/^uni06(4[B-F]|5[01])/.test(name) ? [index] : []));
  assert.equal(marks.length, 5);
  for (const index of marks) {
    const { x, y, width, height } = boxes[index];
    await page.mouse.move(x + width / 2, y + height / 2);
    assert.equal(await textOf(page, "#details strong"), glyphs[index]);
  }
});
