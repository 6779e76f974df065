import * as wasm from "../../wasm/woff.js";
import { Module } from "../module.js";
import { modules } from "./index.js";

export const module = new Module("woff", wasm);

modules.unpack = (bytes) => module.run(() => wasm.unpack(bytes));
