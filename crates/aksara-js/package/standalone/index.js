// `aksara/standalone`, which loads nothing by itself.

/** @import { ModuleInput } from "../core/compile.js" */

import { compile } from "../core/compile.js";
import { module } from "../core/modules/shape.js";

export * from "../core/index.js";

/**
 * Starts the shaper. If it fails, it can be called again.
 * @param {ModuleInput} wasm The contents of `aksara/shape.wasm`.
 */
export async function init(wasm) {
  module.start(await compile(wasm));
}
