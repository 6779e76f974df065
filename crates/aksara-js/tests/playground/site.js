// Serves the built playground, and drives it in a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { after, afterEach } from "node:test";

import { chromium } from "playwright-core";

/** What `cargo xtask playground test` has prepared: the site, the command, fonts and texts. */
export const fixtures = JSON.parse(readFileSync(process.env.AKSARA_PLAYGROUND, "utf8"));
export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 720 };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** The method and path of each request so far. */
export const requests = [];
const server = createServer(async ({ method, url }, response) => {
  requests.push(`${method} ${url}`);
  const body = await readFile(join(fixtures.site, url)).catch(() => null);
  const type = TYPES[extname(url)] ?? "application/octet-stream";
  response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
export const address = `http://127.0.0.1:${server.address().port}/index.html`;

let browser;
const [pages, errors] = [[], []];
afterEach(async () => {
  await Promise.all(pages.splice(0).map((page) => page.close()));
  assert.deepEqual(errors.splice(0), []);
});
after(() => Promise.all([browser?.close(), server.close()]));

/** An empty page in Chromium. An uncaught error in it fails the test. */
export async function newPage(options = {}) {
  browser ??= await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  });
  const page = await browser.newPage({ viewport: DESKTOP, ...options });
  page.on("pageerror", (error) => errors.push(error));
  pages.push(page);
  return page;
}

/** The playground with a font and a text, or else with its samples. */
export async function visit({ font, text, ...options } = {}) {
  const page = await newPage(options);
  await page.goto(address);
  await page.locator("#picture use").first().waitFor({ state: "attached" });
  if (font) await chooseFont(page, font);
  if (text) await page.locator("#text").fill(text);
  return page;
}

export function fontPath(name) {
  return fixtures.fonts[name] ?? assert.fail(`the fixtures have no ${name}`);
}

/** Chooses a font of the fixtures, or any bytes, and waits until the page names the file. */
export async function chooseFont(page, name, buffer = readFileSync(fontPath(name))) {
  const file = { name: basename(name), buffer, mimeType: "application/octet-stream" };
  await page.locator("#file").setInputFiles(file);
  await page.locator(".inputs", { hasText: name }).waitFor();
}

// These take a page of Playwright or of Puppeteer.

export const textOf = (page, selector) => page.$eval(selector, (own) => own.textContent);

/** The names of the glyphs in the picture, in visual order. */
export const names = (page) =>
  page.$$eval("#picture use", (all) => all.map((own) => own.dataset.name));

export const labels = (page, selector) =>
  page.$$eval(selector, (all) => all.map((own) => own.textContent.trim()));

/** The box around each glyph's ink, in the window's pixels. */
export const inkBoxes = (page) =>
  page.$$eval("#picture use", (all) => all.map((own) => own.getBoundingClientRect().toJSON()));

export const screenshot = (page, name, options) =>
  page.screenshot({ path: join(fixtures.site, "..", `playground-${name}.png`), ...options });
