// `node build/index.js PACKAGE HYPHER ICU` finishes the package in a folder that has the files of
// `package/` and what wasm-bindgen wrote. HYPHER and ICU are the folders of the crates `hypher` and
// `icu_segmenter_data`.

import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deflateRawSync } from "node:zlib";

import zopfli from "@gfx/zopfli";

import { bundleInflate, minify, stripComments, writeCommonJs, writeTypes } from "./javascript.js";
import { dictionaries, patterns } from "./language-data.js";
import { shrink } from "./shrink.js";

const [folder, hypher, icu] = process.argv.slice(2);
const languageData = new Map([...dictionaries(icu), ...patterns(hypher)]);

/**
 * @param {string} path
 * @param {string | Uint8Array} contents
 */
function write(path, contents) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), contents);
}

/**
 * Writes a JavaScript file that provides some bytes when it is imported.
 * @param {string} path
 * @param {string} name
 * @param {Uint8Array} bytes
 */
async function writeEmbedded(path, name, bytes) {
  // Zopfli saves 4%, and takes seconds for each megabyte.
  const deflated =
    name === "shape"
      ? await zopfli.deflateAsync(bytes, { numiterations: 1 })
      : deflateRawSync(bytes, { level: 9 });
  const base64 = Buffer.from(deflated).toString("base64");
  write(path, `import { embed } from "../core/embed.js";\n\nembed("${name}", "${base64}");\n`);
}

for (const name of ["shape", "layout", "woff"]) {
  const stem = join(folder, "wasm", name);
  renameSync(`${stem}_bg.wasm`, `${stem}.wasm`);
  rmSync(`${stem}_bg.wasm.d.ts`);
  const isLayout = name === "layout";
  const { bytes, addresses } = shrink(readFileSync(`${stem}.wasm`), {
    without: isLayout ? languageData : new Map(),
    isThorough: name === "shape",
  });
  write(`wasm/${name}.wasm`, bytes);
  await writeEmbedded(`embedded/${name}.js`, name, bytes);
  minify(`${stem}.js`);
  if (isLayout) {
    const declaration =
      "/** @type {Record<string, number[] | undefined>} */\nexport const ADDRESSES";
    write("wasm/addresses.js", `${declaration} = ${JSON.stringify(addresses)};\n`);
  }
}

for (const [name, bytes] of languageData) {
  write(`${name}.bin`, bytes);
  await writeEmbedded(`${name}.js`, name, bytes);
}
for (const kind of ["dictionaries", "patterns"]) {
  const names = [...languageData.keys()].filter((name) => name.startsWith(kind));
  write(`${kind}/all.js`, names.map((name) => `import "../${name}.js";\n`).join(""));
}

bundleInflate(join(folder, "core/inflate.js"));
writeTypes(folder);
stripComments(join(folder, "core"));
writeCommonJs(folder);
