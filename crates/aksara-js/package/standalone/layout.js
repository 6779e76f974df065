// `aksara/layout/standalone`, which loads nothing by itself.

/** @import { ModuleInput } from "../core/compile.js" */

import { compile } from "../core/compile.js";
import { module } from "../core/modules/layout.js";

export * from "../core/layout/index.js";

/**
 * Starts layout and the shaper, which are in one module. If it fails, it can be called again.
 * @param {ModuleInput} wasm The contents of `aksara/layout.wasm`.
 */
export async function init(wasm) {
  module.start(await compile(wasm));
}
