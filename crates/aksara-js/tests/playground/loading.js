// Opening fonts, and what goes wrong with them and with the page's own files.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";

import {
  address,
  chooseFont,
  fixtures,
  fontPath,
  labels,
  names,
  newPage,
  requests,
  textOf,
  visit,
} from "./site.js";

const { resolve } = createRequire(import.meta.url);
const webFont = readFileSync(
  resolve("@fontsource/fira-code/files/fira-code-latin-400-normal.woff2"),
);
const drawn = (page) => page.locator("#picture use").first().waitFor({ state: "attached" });

test("a collection offers its faces", async () => {
  const page = await visit();
  assert.ok(await page.locator("#face").isHidden());
  await chooseFont(page, "wqy-zenhei.ttc");
  assert.deepEqual(await labels(page, "#face option"), [
    "0 WenQuanYi Zen Hei",
    "1 WenQuanYi Zen Hei Mono",
    "2 WenQuanYi Zen Hei Sharp",
  ]);
  await page.locator("#face").selectOption({ index: 1 });
  assert.match(await textOf(page, "#font-name"), /Mono/);
  assert.match(await textOf(page, "#command"), /--face-index=1/);
});

test("a new build of the same file replaces the old, and the settings stay", async () => {
  const [page, path] = [await visit({ text: "ab" }), join(fixtures.folder, "build.ttf")];
  const chooseBuild = async (name) => {
    copyFileSync(fontPath(name), path);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#file")]);
    await chooser.setFiles(path);
  };
  await chooseBuild("first-build.ttf");
  await page.locator("select[name=salt]").selectOption("on");
  await page.getByLabel("salt value").fill("2");
  await page.getByLabel("wdth value").fill("75.5");
  assert.deepEqual(await names(page), ["a.2", "b"]);
  const command = await textOf(page, "#command");

  await chooseBuild("second-build.ttf");
  await page.locator("#picture [data-name='a.new']").waitFor({ state: "attached" });
  assert.equal(await textOf(page, "#command"), command);
  assert.match(command, /--text=ab --features=salt=2 --variations=wdth=75.5$/);
});

test("a bad file gets a message, and the font before it stays", async () => {
  const page = await visit();
  const font = readFileSync(fontPath("DejaVuSans.ttf"));
  for (const [name, bytes, problem] of [
    ["<b>notes.txt", Buffer.from("These are my notes."), /font/],
    ["stub.ttf", font.subarray(0, 40), /cut short/],
    ["stub.woff2", webFont.subarray(0, 4000), /damaged/],
  ]) {
    await chooseFont(page, name, bytes);
    const message = await textOf(page, "#font-error");
    assert.ok(message.startsWith(`Cannot open ${name}: `), message);
    assert.match(message.slice(name.length + 12), problem);
    assert.equal((await names(page))[0], "O");
  }
  await chooseFont(page, "half.ttf", font.subarray(0, font.length / 2));
  assert.match(await textOf(page, "#notices"), /cut short.*'glyf' table runs past the end/);
  await page.locator("#text").fill("a");
  await chooseFont(page, "web.woff2", webFont);
  assert.deepEqual(await labels(page, "#font-error, #text-error, #notices"), ["", "", ""]);
});

test("characters that the font lacks are named", async () => {
  const page = await visit({ text: "a क\u200D\t中\nb" });
  assert.match(await textOf(page, "#notices"), /no glyph for .क. U\+0915, .中. U\+4E2D\. Choose/);
  await page.locator("#text").fill("a");
  assert.equal(await textOf(page, "#notices"), "");
});

test("a font's names stay text", async () => {
  const page = await visit();
  const wide = (name) => name.replace(/./g, "\0$&");
  const font = readFileSync(fontPath("DejaVuSans.ttf"), "latin1");
  const marked = font.replaceAll(wide("DejaVu Sans"), wide("<img src=x>"));
  await chooseFont(page, "<b>.ttf", Buffer.from(marked, "latin1"));
  assert.equal(await textOf(page, "#font-name"), "<img src=x> (<b>.ttf)");
  assert.equal(await page.locator("img, b").count(), 0);
});

test("a dropped font is used, and sent nowhere", async () => {
  const page = await visit({ text: "ab" });
  const count = requests.length;
  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], "dropped.ttf"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [...readFileSync(fontPath("first-build.ttf"))],
  );
  await page.locator("input[name=wdth]").waitFor();
  assert.equal(requests.length, count);
});

test("a part of the page that fails to load is reported, and reloading goes on", async () => {
  for (const [file, answer] of [
    ["main.js", { status: 404 }],
    ["dom.js", { status: 404 }],
    ["standalone/layout.js", { status: 500 }],
    ["layout.wasm", { status: 404 }],
    ["layout.wasm", { body: "<html>" }],
  ]) {
    const page = await newPage();
    await page.route(`**/${file}`, (route) => route.fulfill(answer), { times: 1 });
    await page.goto(address);
    await page.locator("#failure", { hasText: "could not load" }).waitFor();
    assert.equal(await textOf(page, "#details"), "", file);
    await page.getByRole("button", { name: "Reload the page" }).click();
    await drawn(page);
  }
});

test("a module that never arrives is reported", async () => {
  const page = await newPage();
  await page.clock.install();
  await page.route("**/layout.wasm", () => {});
  await page.goto(address);
  await page.clock.fastForward(20_000);
  await page.locator("#failure", { hasText: "slow to load" }).waitFor();
});

test("without the sample or the module for web fonts, the page still goes on", async () => {
  const page = await newPage();
  await page.route(/DejaVuSans.ttf|woff.wasm/, (route) => route.abort(), { times: 2 });
  await page.goto(address);
  await page.locator("#font-error", { hasText: "Cannot open the sample font" }).waitFor();
  await chooseFont(page, "web.woff2", webFont);
  assert.match(await textOf(page, "#font-error"), /woff.wasm could not be fetched/);
  await chooseFont(page, "web.woff2", webFont);
  await drawn(page);
  assert.equal(await textOf(page, "#font-error"), "");
});

test("a font that is chosen while the page loads is used", async () => {
  for (const slow of ["main.js", "layout.wasm", "DejaVuSans.ttf"]) {
    const page = await newPage();
    let hold;
    const held = new Promise((resolve) => (hold = resolve));
    await page.route(`**/${slow}`, (route) => hold(route));
    await page.goto(address, { waitUntil: "commit" });
    await page.locator("#file").setInputFiles(fontPath("Amiri-Regular.ttf"));
    if (slow === "DejaVuSans.ttf") await drawn(page);
    await (await held).continue();
    await page.waitForLoadState("networkidle");
    await drawn(page);
    assert.match(await textOf(page, "#font-name"), /Amiri/, slow);
  }
});
