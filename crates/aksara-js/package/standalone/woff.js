// `aksara/woff/standalone`, which loads nothing by itself.

/** @import { ModuleInput } from "../core/compile.js" */

import { compile } from "../core/compile.js";
import { module } from "../core/modules/woff.js";

/**
 * Lets `new Font` open WOFF and WOFF2 files. If it fails, it can be called again.
 * @param {ModuleInput} wasm The contents of `aksara/woff.wasm`.
 */
export async function init(wasm) {
  module.start(await compile(wasm));
}
