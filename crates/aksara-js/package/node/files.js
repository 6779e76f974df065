// Reads modules and language data from the package's folder.

import { readFileSync } from "node:fs";

import { readOthersWith } from "../core/sources.js";

readOthersWith((name) => {
  const path = name.includes("/") ? `../${name}.bin` : `../wasm/${name}.wasm`;
  return readFileSync(new URL(path, import.meta.url));
});
