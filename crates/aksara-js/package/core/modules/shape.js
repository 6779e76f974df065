import * as wasm from "../../wasm/shape.js";
import { FontCache } from "../instance.js";
import { Module } from "../module.js";
import { modules } from "./index.js";

export const module = new Module("shape", wasm);

modules.shape = { module, wasm, fonts: new FontCache(module, wasm) };
