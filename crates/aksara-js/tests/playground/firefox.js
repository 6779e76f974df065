// The main path, in the Firefox that is installed. Playwright drives only its own builds of Firefox.

import assert from "node:assert/strict";
import { test } from "node:test";

import puppeteer from "puppeteer-core";

import { assertLastStepIsResult, assertNoInkIsClipped, vividColors } from "./checks.js";
import { DESKTOP, address, fontPath, labels, names, screenshot, textOf } from "./site.js";

test("in Firefox, fonts open and their runs, steps, axes and colours show", async (context) => {
  const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    defaultViewport: DESKTOP,
  });
  context.after(() => browser.close());
  const [page, errors] = [await browser.newPage(), []];
  page.on("pageerror", (error) => errors.push(error));
  const show = async (font, text) => {
    await (await page.$("#file")).uploadFile(fontPath(font));
    await page.waitForFunction(
      (name) => document.querySelector("#font-name").textContent.includes(name),
      {},
      font,
    );
    await page.$eval("#text", (own) => own.select());
    await page.focus("#text");
    await page.evaluate((own) => document.execCommand("insertText", false, own), text);
  };
  await page.goto(address);
  await page.waitForSelector("#picture use");
  assert.deepEqual((await names(page)).slice(0, 3), ["O", "uniFB03", "c"]);

  await show("Amiri-Regular.ttf", "Hello سَلام عليكم\nẪ");
  assert.ok((await labels(page, "#runs label")).includes("Arab rtl “سَلام عليكم”"));
  await assertLastStepIsResult(page, "Amiri");
  await assertNoInkIsClipped(page, "Amiri");
  await page.hover("#picture [data-name=uni064E]");
  assert.equal(await textOf(page, "#details strong"), "uni064E");
  await screenshot(page, "firefox");

  await show("Inter.var.ttf", "AV");
  await page.click("#steps input");
  await page.focus("input[name=wght]");
  await page.keyboard.press("End");
  await page.select("select[name=kern]", "off");
  assert.match(await textOf(page, "#command"), /--features=-kern --variations=wght=900$/);
  assert.equal(await textOf(page, "#showing"), "After character map");

  await show("NotoColorEmoji.ttf", "🍓🌈");
  assert.ok((await vividColors(page)).length > 3);
  assert.deepEqual(errors, []);
});
