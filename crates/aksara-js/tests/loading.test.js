// The installed package under each way of loading it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { createContext, runInContext } from "node:vm";

import { fixtures, tool } from "./fixtures.js";

const { buildSync } = await tool("esbuild");
const { resolve } = createRequire(import.meta.url);
/** A folder from which the package cannot be reached. */
const elsewhere = mkdtempSync(join(tmpdir(), "aksara-bundle-"));
after(() => rmSync(elsewhere, { recursive: true }));
mkdirSync("programs");

/** Uses every module, a dictionary and some patterns. */
const WORK = `
  const font = new Font(dejavu);
  const lines = (text, options) => layout(text, font, options).lines.map((line) => text.slice(line.start, line.end));
  const result = JSON.stringify([
    font.shape("office").length,
    font.trace("fi").some((step) => step.feature === "liga"),
    new Font(woff2).name(1).slice(0, 9),
    layout("ภาษาไทย", font).wordAt(0),
    lines("Silbentrennung", { size: 10, width: 60, hyphenate: true, language: "de" }),
    layout("a", font).toSvg().includes("<path"),
  ]);`;
const EXPECTED = JSON.stringify([4, true, "Fira Code", [0, 4], ["Silbentren", "nung"], true]);
const NODE_WORK = `
  const [dejavu, woff2] = process.argv.slice(2).map((path) => readFileSync(path));
  ${WORK}
  console.log(result);`;
const PROGRAMS = {
  mjs: `import { readFileSync } from "node:fs";
    import { Font } from "aksara"; import { layout } from "aksara/layout"; import "aksara/woff";
    ${NODE_WORK}`,
  cjs: `const { readFileSync } = require("node:fs");
    const { Font } = require("aksara"); const { layout } = require("aksara/layout"); require("aksara/woff");
    ${NODE_WORK}`,
};

function node(path, ...flags) {
  const options = { encoding: "utf8", stdio: "pipe" };
  const printed = execFileSync(
    process.execPath,
    [...flags, path, fixtures.dejavu, fixtures.woff2],
    options,
  );
  return printed.trim();
}

function write(name, program) {
  writeFileSync(join("programs", name), program);
  return join("programs", name);
}

function bundle(contents, options) {
  const stdin = { contents, resolveDir: process.cwd() };
  const built = buildSync({ stdin, bundle: true, write: false, ...options });
  assert.deepEqual(built.warnings, []);
  return built.outputFiles[0].text;
}

/** Runs a program's `main` where there is no `fetch`, `process`, `require` or `import`. */
function runInBareHost(program, globals) {
  const [dejavu, woff2] = [fixtures.dejavu, fixtures.woff2].map((path) => readFileSync(path));
  const warnings = [];
  const console = { warn: (message) => warnings.push(message) };
  const context = createContext({ TextDecoder, TextEncoder, console, dejavu, woff2, ...globals });
  runInContext(bundle(program), context);
  return { result: runInContext("main()", context), warnings };
}

test("Node imports it and requires it", () => {
  assert.equal(node(write("plain.mjs", PROGRAMS.mjs)), EXPECTED);
  assert.equal(node(write("plain.cjs", PROGRAMS.cjs)), EXPECTED);
});

const canRequireModules = { skip: !process.features.require_module };

test("it needs no Node that can require an ES module", canRequireModules, () => {
  const flag = "--no-experimental-require-module";
  assert.equal(node(write("old.cjs", PROGRAMS.cjs), flag), EXPECTED);
  assert.equal(node(write("old.mjs", PROGRAMS.mjs), flag), EXPECTED);
});

test("import and require give the same classes", canRequireModules, async () => {
  assert.equal((await import("aksara")).Font, createRequire(import.meta.url)("aksara").Font);
});

test("esbuild's bundles for Node need no other file", () => {
  for (const [source, format, name] of [
    ["mjs", "esm", "bundle.mjs"],
    ["mjs", "cjs", "bundle.cjs"],
    ["cjs", "cjs", "required.cjs"],
  ]) {
    writeFileSync(join(elsewhere, name), bundle(PROGRAMS[source], { platform: "node", format }));
    assert.equal(node(join(elsewhere, name)), EXPECTED, name);
  }
});

test("esbuild's bundle for a browser fetches nothing", () => {
  const program = `import { Font } from "aksara"; import { layout } from "aksara/layout";
    import "aksara/woff"; import "aksara/dictionaries/th"; import "aksara/patterns/de";
    globalThis.main = () => { ${WORK} return result; };`;
  assert.deepEqual(runInBareHost(program, { atob }), { result: EXPECTED, warnings: [] });
});

test("language data that was not imported is named, once, and the text is still set", () => {
  const program = `import { Font, layout } from "aksara/layout";
    const set = () => layout("ภาษาไทย Silbentrennung", new Font(dejavu), { hyphenate: true, language: "de", width: 14000 });
    globalThis.main = () => JSON.stringify([set().missingData, set().lines.at(-1).end]);`;
  assert.deepEqual(runInBareHost(program, { atob }), {
    result: JSON.stringify([["dictionaries/th", "patterns/de"], 22]),
    warnings: [
      'aksara: to find the words of this text, import "aksara/dictionaries/th"',
      'aksara: to hyphenate this text, import "aksara/patterns/de"',
    ],
  });
});

test("the shaping entry leaves layout out, and says what to import for it", () => {
  const program = `import { Font } from "aksara"; globalThis.main = () => new Font(dejavu).trace("a");`;
  assert.doesNotMatch(bundle(program), /embed\("layout"/);
  assert.throws(() => runInBareHost(program, { atob }), /import "aksara\/layout"/);
});

test("a host with no fetch or files supplies the modules, as bytes or compiled", async () => {
  const [shape, full, woff] = ["shape", "layout", "woff"].map((name) =>
    readFileSync(resolve(`aksara/${name}.wasm`)),
  );
  const shaping = `import { init, Font } from "aksara/standalone";
    globalThis.main = async () => { await init(shape); return new Font(dejavu).shape("office").length; };`;
  assert.equal(await runInBareHost(shaping, { shape }).result, 4);
  assert.ok(bundle(shaping).length < 100_000);

  const everything = `import { init, Font, layout } from "aksara/layout/standalone";
    import { init as initWoff } from "aksara/woff/standalone";
    import "aksara/dictionaries/th"; import "aksara/patterns/de";
    globalThis.main = async () => {
      const modules = [full, woff].map((bytes) => new WebAssembly.Module(bytes));
      // An edge runtime lets no code compile bytes.
      WebAssembly.compile = undefined;
      await Promise.all([init(modules[0]), initWoff(modules[1])]);
      ${WORK} return result;
    };`;
  assert.equal(await runInBareHost(everything, { full, woff, atob }).result, EXPECTED);
});

test("init explains a mistake, and can then be called again", () => {
  const program = `
    const assert = require("node:assert/strict");
    const { readFileSync } = require("node:fs");
    const { init, Font } = require("aksara/standalone");
    const read = (name) => readFileSync(require.resolve("aksara/" + name + ".wasm"));
    const bytes = readFileSync(process.argv[2]);
    (async () => {
      assert.throws(() => new Font(bytes), /await init/);
      await assert.rejects(init("shape.wasm"), /bytes of a module/);
      await assert.rejects(init(bytes), WebAssembly.CompileError);
      await assert.rejects(init(read("woff")), /give aksara.shape.wasm/);
      await assert.rejects(init(new Response("", { status: 404 })), /404/);
      await init(Promise.resolve(new Response(read("shape"))));
      console.log(new Font(bytes).shape("office").length);
    })();`;
  assert.equal(node(write("mistakes.cjs", program)), "4");
});
