// Writes the package's JavaScript that is not copied as it is.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { buildSync } from "esbuild";

const TOOLS = fileURLToPath(new URL("..", import.meta.url));
/** What `require` can reach. */
const COMMON_JS_FOLDERS = ["core", "node", "standalone", "wasm"];

/** @param {string} path */
export function minify(path) {
  buildSync({ entryPoints: [path], outfile: path, allowOverwrite: true, minify: true });
}

/**
 * Editors read the comments from the declarations, so a page with no bundler need not download them.
 * @param {string} folder
 */
export function stripComments(folder) {
  const entryPoints = [join(folder, "**/*.js")];
  buildSync({ entryPoints, outdir: folder, outbase: folder, allowOverwrite: true });
}

/** @param {string} path */
export function bundleInflate(path) {
  const licence = readFileSync(join(TOOLS, "node_modules/fflate/LICENSE"), "utf8");
  buildSync({
    stdin: { contents: readFileSync(path), resolveDir: TOOLS },
    outfile: path,
    bundle: true,
    format: "esm",
    minify: true,
    banner: { js: `// @ts-nocheck\n/*! fflate\n${licence}*/` },
  });
}

/**
 * Checks the types in the comments, and writes them out for TypeScript.
 * @param {string} folder
 */
export function writeTypes(folder) {
  const project = join(folder, "tsconfig.json");
  const settings = {
    extends: join(TOOLS, "tsconfig.json"),
    compilerOptions: { types: ["node"], typeRoots: [join(TOOLS, "node_modules/@types")] },
    include: ["**/*.js"],
    exclude: ["wasm"],
  };
  writeFileSync(project, JSON.stringify(settings));
  const options = ["--declaration", "--emitDeclarationOnly", "--project", project];
  execFileSync(join(TOOLS, "node_modules/.bin/tsc"), options, { stdio: "inherit" });
  rmSync(project);
}

/**
 * Writes `cjs/`, for Jest and for versions of Node that cannot `require` an ES module.
 * @param {string} folder
 */
export function writeCommonJs(folder) {
  const output = join(folder, "cjs");
  const entryPoints = [];
  for (const name of COMMON_JS_FOLDERS) {
    const source = join(folder, name);
    const files = readdirSync(source, { recursive: true, encoding: "utf8" });
    const scripts = files.filter((file) => file.endsWith(".js") && file !== "bundled.js");
    entryPoints.push(...scripts.map((file) => join(source, file)));
    cpSync(source, join(output, name), {
      recursive: true,
      filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory(),
    });
  }
  const options = /** @type {const} */ ({ format: "cjs", platform: "node", outbase: folder });
  buildSync({
    ...options,
    entryPoints: entryPoints.filter((path) => !isFiles(path)),
    outdir: output,
  });
  // The URL is that of the ES module, so that both forms read the same files.
  buildSync({
    ...options,
    entryPoints: entryPoints.filter(isFiles),
    outdir: output,
    define: { "import.meta.url": "moduleUrl" },
    banner: {
      js: `"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__dirname + "/../../node/files.js");`,
    },
  });
  const manifest = { type: "commonjs", imports: { "#sources": "./node/files.js" } };
  writeFileSync(join(output, "package.json"), JSON.stringify(manifest));
}

/** @param {string} path */
function isFiles(path) {
  return path.endsWith(join("node", "files.js"));
}
