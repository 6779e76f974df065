// The package in Chromium, with Vite and with no bundler.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { after, test } from "node:test";

import { fixtures, tool } from "./fixtures.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const site = resolve("site");
cpSync("node_modules/aksara", join(site, "aksara"), { recursive: true });
cpSync(fixtures.dejavu, join(site, "font.ttf"));
const server = createServer(async ({ url }, response) => {
  const body = await readFile(join(site, url)).catch(() => null);
  const type = TYPES[extname(url)] ?? "application/octet-stream";
  response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
});
await new Promise((done) => server.listen(0, "127.0.0.1", done));
const origin = `http://127.0.0.1:${server.address().port}`;
const [{ chromium }, vite] = await Promise.all(["playwright-core", "vite"].map(tool));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
});
after(() => Promise.all([browser.close(), server.close()]));

const WORK = `
  const font = new Font(await (await fetch("/font.ttf")).arrayBuffer());
  document.title = [font.shape("office").length, layout("ภาษาไทย", font).wordAt(0)];`;
const PROGRAM = `import { Font } from "aksara"; import { layout } from "aksara/layout";
  import "aksara/dictionaries/th"; ${WORK}`;
const page = (program, imports = {}) => `<meta charset="utf-8">
  <script type="importmap">${JSON.stringify({ imports })}</script>
  <script type="module">${program}</script>`;

async function assertWorks(url) {
  const tab = await browser.newPage();
  const failure = new Promise((_, reject) => tab.on("pageerror", reject));
  await tab.goto(url);
  await Promise.race([failure, tab.waitForFunction(() => document.title !== "")]);
  assert.equal(await tab.title(), "4,0,4");
  await tab.close();
}

test("Vite builds it and serves it, with no settings", async () => {
  const root = resolve("vite-project");
  mkdirSync(join(root, "public"), { recursive: true });
  cpSync(fixtures.dejavu, join(root, "public/font.ttf"));
  writeFileSync(join(root, "index.html"), page(PROGRAM));
  const settings = { root, logLevel: "error" };
  await vite.build({ ...settings, base: "/built/", build: { outDir: join(site, "built") } });
  await assertWorks(`${origin}/built/index.html`);

  const development = await vite.createServer({ ...settings, server: { host: "127.0.0.1" } });
  try {
    await assertWorks((await development.listen()).resolvedUrls.local[0]);
  } finally {
    await development.close();
  }
});

test("an import map is enough", async () => {
  const imports = {
    aksara: "/aksara/index.js",
    "aksara/layout": "/aksara/layout.js",
    "aksara/dictionaries/th": "/aksara/dictionaries/th.js",
  };
  writeFileSync(join(site, "mapped.html"), page(PROGRAM, imports));
  await assertWorks(`${origin}/mapped.html`);
});

test("the standalone entry compiles a response as it arrives", async () => {
  const program = `import { init, Font, layout } from "/aksara/standalone/layout.js";
    await Promise.all([init(fetch("/aksara/wasm/layout.wasm")), import("/aksara/dictionaries/th.js")]);
    ${WORK}`;
  writeFileSync(join(site, "standalone.html"), page(program));
  await assertWorks(`${origin}/standalone.html`);
});
