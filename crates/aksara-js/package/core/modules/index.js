// The modules that the program has imported. Each adds itself, so a bundle has only those.

/** @import { FontCache } from "../instance.js" */
/** @import { Module } from "../module.js" */

/**
 * A module that holds fonts, with its functions.
 * @template Functions
 * @typedef {{ module: Module, wasm: Functions, fonts: FontCache }} Engine
 */

/** @typedef {Engine<Omit<typeof import("../../wasm/shape.js"), "default" | "initSync">>} ShapeEngine */
/** @typedef {Engine<typeof import("../../wasm/layout.js")>} LayoutEngine */

/**
 * The layout module has all that the shape module has. `prefersLayout` is set once the program has
 * imported layout, so that it starts only one module and each font is loaded only once.
 * @type {{ shape?: ShapeEngine, layout?: LayoutEngine, prefersLayout?: true, unpack?: (bytes: Uint8Array) => Uint8Array }}
 */
export const modules = {};

/** The module that shapes. @returns {ShapeEngine} */
export function shaper() {
  const { shape, layout, prefersLayout } = modules;
  const isLayoutBetter =
    layout?.module.isAvailable && (prefersLayout || !shape?.module.isAvailable);
  return /** @type {ShapeEngine} */ (isLayoutBetter ? layout : (shape ?? layout));
}

/**
 * The module that has what the shape module leaves out.
 * @param {string} member What needs it.
 */
export function fullModule(member) {
  if (modules.layout) return modules.layout;
  throw new Error(
    `${member} is in the layout module: import "aksara/layout" or its standalone entry`,
  );
}
