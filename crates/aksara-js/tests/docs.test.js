// The code in the package's page, and its example.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";

import { fixtures, tool } from "./fixtures.js";

const { buildSync } = await tool("esbuild");
const tools = dirname(process.env.AKSARA_TOOLS);
const fontsource = join(tools, "node_modules/@fontsource");
const folder = resolve("docs");
mkdirSync(join(folder, "node_modules"), { recursive: true });
symlinkSync(fontsource, join(folder, "node_modules/@fontsource"));
symlinkSync(fontsource, join(folder, "fonts"));
cpSync(fixtures.inter, join(folder, "font.ttf"));
cpSync(fixtures.dejavu, join(folder, "arabic.ttf"));
cpSync(fixtures.emoji, join(folder, "emoji.ttf"));
writeFileSync(
  join(folder, "server.mjs"),
  `import { readFileSync } from "node:fs";
  globalThis.fetch = async (path) => new Response(readFileSync("." + path));`,
);

const node = (...parts) =>
  execFileSync(process.execPath, parts, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 26 });

const page = readFileSync("node_modules/aksara/README.md", "utf8");
const blocks = [...page.matchAll(/^```(\w*)\n(.*?)^```$/gms)];

test("the page has code", () => assert.ok(blocks.length > 5));

for (const { 1: language, 2: code, index } of blocks) {
  const line = page.slice(0, index).split("\n").length;
  test(`the code at line ${line} of the page prints what it says`, () => {
    assert.match(language, /^c?js$/);
    const path = join(folder, `line-${line}.${language}`);
    writeFileSync(path, code);
    if (code.includes('.wasm"')) {
      const options = {
        bundle: true,
        format: "esm",
        target: "node20",
        loader: { ".wasm": "binary" },
      };
      buildSync({ ...options, entryPoints: [path], outfile: path, allowOverwrite: true });
    }
    const printed = node("--import=./server.mjs", path).trimEnd().split("\n");
    const expected = Array.from(code.matchAll(/\/\/ Prints: (.*)/g), (found) => found[1]);
    if (expected.length > 0) assert.deepEqual(printed, expected);
  });
}

test("the social card is short, and draws its emoji in colour", () => {
  const program = readFileSync(join(tools, "examples/card.js"), "utf8");
  assert.ok(program.trimEnd().split("\n").length <= 40);
  writeFileSync(join(folder, "card.js"), program);
  const card = node("card.js");
  writeFileSync(join(tools, "../../target/dist/card.svg"), card);
  assert.ok(card.match(/<use /g).length > 150);
  assert.ok(new Set(card.match(/#[\da-f]{6}"/gi)).size > 10);
  assert.match(node("card.js", "<b> & </svg>", "Short."), /&lt;b&gt; &amp; &lt;\/svg&gt;/);
});
