import * as wasm from "../../wasm/layout.js";
import { FontCache } from "../instance.js";
import { Module } from "../module.js";
import { modules } from "./index.js";

export { wasm };
export const module = new Module("layout", wasm);
export const fonts = new FontCache(module, wasm);

modules.layout = { module, wasm, fonts };
