import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const { resolve } = createRequire(process.env.AKSARA_TOOLS);

export const fixtures = {
  ...JSON.parse(readFileSync(process.env.AKSARA_FIXTURES, "utf8")),
  woff2: resolve("@fontsource/fira-code/files/fira-code-latin-400-normal.woff2"),
};

/** The path of a file in one of the repository's development packages. */
export const toolPath = resolve;

/** Imports one of the repository's development tools. */
export async function tool(name) {
  const found = await import(pathToFileURL(resolve(name)));
  return found.default ?? found;
}
