// Importing this lets `new Font` open WOFF and WOFF2 files.

import { shared } from "./font.js";
import { Module } from "./module.js";
import * as wasm from "./wasm/woff.js";

const module = await Module.load(wasm, new URL("./wasm/woff.wasm", import.meta.url));

shared.unpack = (bytes) => {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  const isPacked = signature === "wOFF" || signature === "wOF2";
  return isPacked ? module.run(() => wasm.unpack(bytes)) : undefined;
};
