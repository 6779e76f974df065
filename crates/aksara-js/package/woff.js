// Importing this lets `new Font` open WOFF and WOFF2 files.

import { shared } from "./font.js";
import { read } from "./module.js";
import load, { unpack } from "./wasm/woff.js";

await load({ module_or_path: await read(new URL("./wasm/woff.wasm", import.meta.url)) });

shared.unpack = (bytes) => {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  return signature === "wOFF" || signature === "wOF2" ? unpack(bytes) : bytes;
};
