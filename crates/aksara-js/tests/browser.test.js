// The playground, and the package in a bundle, in Chromium.

import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, test } from "node:test";

import { fixtures, tool } from "./fixtures.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const site = "site";
cpSync(process.env.AKSARA_PLAYGROUND, site, { recursive: true });
const requests = [];
const server = createServer(async ({ method, url }, response) => {
  requests.push(`${method} ${url}`);
  const body = await readFile(join(site, url)).catch(() => null);
  response
    .writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(url)] ?? "application/octet-stream",
    })
    .end(body);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;
const { chromium } = await tool("playwright-core");
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
});
after(() => Promise.all([browser.close(), server.close()]));

async function visit(width = 1200) {
  const page = await browser.newPage({ viewport: { width, height: 640 } });
  page.on("pageerror", (error) => assert.fail(error));
  await page.goto(`${origin}/index.html`);
  await page.locator("#picture g").first().waitFor();
  return page;
}

const names = (page) =>
  page.locator("#picture g").evaluateAll((all) => all.map((own) => own.ariaLabel));
const textOf = (page, id) => page.locator(id).textContent();
const screenshot = (page, name, options) =>
  page.screenshot({
    path: join(process.env.AKSARA_PLAYGROUND, "..", `playground-${name}.png`),
    ...options,
  });

async function choose(page, name, buffer) {
  await page.locator("#file").setInputFiles({ name, buffer, mimeType: "application/octet-stream" });
  await page.waitForFunction((own) => document.querySelector("main").innerText.includes(own), name);
}

test("it opens with a sample, and loads only the module that shapes", async () => {
  const page = await visit();
  assert.deepEqual((await names(page)).slice(0, 3), ["O", "uniFB03", "c"]);
  await page.locator("#picture g").nth(1).hover();
  assert.match(
    await textOf(page, "#details"),
    /cluster 1 “ffi” U\+0066 U\+0066 U\+0069 · advance 1980, 0/,
  );
  assert.deepEqual(
    requests.filter((own) => own.endsWith(".wasm")),
    ["GET /aksara/wasm/shape.wasm"],
  );
  await screenshot(page, "wide");
});

test("features, languages and steps change the picture, and the command follows", async () => {
  const page = await visit();
  await page.locator("#text").fill("it's fi б");
  await page.locator("#steps input").first().check();
  assert.ok(!(await names(page)).includes("fi"));
  await page.locator("#steps input").last().check();
  assert.ok((await names(page)).includes("fi"));
  await page.locator("select[name=liga]").selectOption("off");
  await page.locator("#language").selectOption("sr");
  assert.ok(!(await names(page)).includes("fi"));
  assert.match(await textOf(page, "#facts"), /system latn\/dflt.*feature liga: turned off/);
  const options = String.raw`--font-file=DejaVuSans.ttf --text='it'\''s fi б' --language=sr --features=-liga`;
  assert.equal(await textOf(page, "#command"), `aksara shape --bot ${options}`);
  await page.locator("#text").fill("б");
  assert.notDeepEqual(await names(page), ["uni0431"]);
});

test("it works by keyboard at phone width, right to left", async () => {
  const page = await visit(360);
  await page.locator("#text").fill("سَلام");
  await page.keyboard.press("Tab");
  assert.match(await textOf(page, "#details"), /cluster 4 “م”/);
  await page.keyboard.press("ArrowRight");
  assert.match(await textOf(page, "#details"), /cluster 2 “لا”/);
  await screenshot(page, "phone", { fullPage: true });
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  assert.equal((await names(page)).length, 5);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("a dropped font has its axes, and is sent nowhere", async () => {
  const page = await visit();
  const count = requests.length;
  await page.evaluate(
    (encoded) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(encoded), (own) => own.charCodeAt(0))], "Inter.ttf"),
      );
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    readFileSync(fixtures.inter, "base64"),
  );
  await page.locator("input[name=wght]").waitFor();
  const regular = await page.locator("#picture path").first().getAttribute("d");
  await page.locator("input[name=wght]").press("End");
  assert.notEqual(await page.locator("#picture path").first().getAttribute("d"), regular);
  assert.match(await textOf(page, "#command"), /--variations=wght=900$/);
  assert.equal(requests.length, count);
  await screenshot(page, "variable");
});

test("a file that is no font gets a message, and names stay text", async () => {
  const page = await visit();
  await choose(page, "<b>notes.txt", Buffer.from("These are my notes."));
  assert.match(await textOf(page, "#message"), /^Cannot open <b>notes.txt: .*font/);
  assert.equal((await names(page))[0], "O");
  const font = readFileSync(fixtures.dejavu, "latin1");
  const wide = (name) => name.replace(/./g, "\0$&");
  await choose(
    page,
    "marked.ttf",
    Buffer.from(font.replaceAll(wide("DejaVu Sans"), wide("<img src=x>")), "latin1"),
  );
  assert.deepEqual(
    [await textOf(page, "#font-name"), await page.locator("img, b").count()],
    ["<img src=x>", 0],
  );
  await choose(page, "web.woff2", readFileSync(fixtures.woff2));
  assert.equal(await textOf(page, "#message"), "");
});

test("a bundler takes the package and its modules as they are", async () => {
  const program = `import { Font } from "aksara"; import { layout } from "aksara/layout";
    const font = new Font(await (await fetch("/DejaVuSans.ttf")).arrayBuffer());
    document.title = [font.shape("office").length, layout("a b", font, { width: 1 }).lines.length];`;
  writeFileSync("index.html", `<script type="module">${program}</script>`);
  const { build } = await tool("vite");
  await build({ logLevel: "error", base: "/bundled/", build: { outDir: join(site, "bundled") } });
  const page = await browser.newPage();
  await page.goto(`${origin}/bundled/index.html`);
  await page.waitForFunction(() => document.title !== "");
  assert.equal(await page.title(), "4,2");
});
