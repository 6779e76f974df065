/** @import { Entry } from "./cache.js" */
/** @import { Font } from "./font.js" */
/** @import { Instance } from "./instance.js" */
/** @import { Direction, Features } from "./options.js" */
/** @import { Snapshot } from "./snapshot.js" */

import { Cache } from "./cache.js";
import { shared } from "./font.js";
import { FontCache } from "./instance.js";
import { Module, checkText } from "./module.js";
import { Copier } from "./snapshot.js";
import * as wasm from "./wasm/layout.js";

/**
 * @typedef {object} Style
 * @property {number} [size] The em, in the unit of all lengths. The default is the first font's size.
 * @property {string} [language]
 * @property {Features} [features]
 * @property {number} [letterSpacing]
 * @property {number} [wordSpacing]
 * @property {number} [baselineShift]
 * @property {number} [lineHeight]
 * @property {boolean} [hyphenate]
 * @property {"strict" | "normal" | "loose" | "anywhere"} [lineBreak]
 * @property {"normal" | "break-all" | "keep-all"} [wordBreak]
 * @property {"normal" | "break-word" | "anywhere"} [overflowWrap]
 */

/**
 * A part of the text, and the options in which it differs from the whole.
 * @typedef {Style & { start?: number, end?: number, fonts?: Font | Iterable<Font> }} Span
 */

/**
 * @typedef {object} BlockOptions
 * @property {number} [width]
 * @property {"greedy" | "optimal" | "balance" | "truncate"} [wrap]
 * @property {"start" | "end" | "center"} [align]
 * @property {boolean} [justify]
 * @property {number} [indent]
 * @property {number} [maxLines]
 * @property {Direction} [direction]
 * @property {Iterable<number>} [tabStops]
 * @property {number} [cellWidth]
 * @property {Iterable<Span>} [spans]
 */

/** @typedef {Style & BlockOptions} LayoutOptions */

/**
 * Glyphs of one font, to be drawn at `size` with their origins at `xs` and `ys`.
 * @template [F=Font]
 * @typedef {{ start: number, end: number, font: F, size: number, script: string, direction: Direction, isSideways: boolean }
 *   & Record<"ids" | "clusters" | "xs" | "ys" | "advances", Float64Array>} LineRun
 */

/**
 * A line whose advance starts at `x`, with its baseline at `y`.
 * @template [F=Font]
 * @typedef {Record<"start" | "end" | "x" | "y" | "top" | "bottom" | "advance", number>
 *   & { direction: Direction, runs: LineRun<F>[] }} Line
 */

/** @typedef {{ x: number, y: number, width: number, height: number }} Rect An area of a block, whose y runs down. */

/**
 * The arguments of a `layout` call. If the module has evicted a block, they make it again.
 * @typedef {object} Source
 * @property {string} text
 * @property {Snapshot} fonts
 * @property {Snapshot} options
 * @property {Instance[]} instances The fonts that the snapshots name by their places.
 * @property {number} cost About the bytes that the block takes in the module.
 * @property {Entry[]} entries
 */

/** In bytes. */
const BLOCK_BUDGETS = { least: 4 << 20, most: 256 << 20 };
/** About the bytes of an empty block, and those for each code unit or value of an option. */
const BLOCK_BYTES = 32 << 10;
const ITEM_BYTES = 64;

const module = await Module.load(wasm, new URL("./wasm/layout.wasm", import.meta.url));
const fontCache = new FontCache(module, wasm);
const blocks = new Cache(module, wasm.free_block, BLOCK_BUDGETS);

/** @param {Source} source */
function load(source) {
  const parts = source.instances.map((instance) => fontCache.get(instance));
  return blocks.load(source, source.cost, parts, () => {
    module.write(source.text, wasm.text_room(source.text.length));
    const numbers = Uint32Array.from(parts, (part) => part.number);
    return wasm.layout(source.fonts, source.options, numbers);
  });
}

/**
 * Calls the module with the number of a block.
 * @template T
 * @param {Source | undefined} source
 * @param {(block: number) => T} call
 */
function ask(source, call) {
  if (!source) throw new TypeError("the object has been freed");
  return module.run(() => call((blocks.find(source) ?? load(source)).number));
}

/**
 * Sets any text in lines. Each grapheme takes the first of `fonts` that has it.
 * @param {string} text
 * @param {Font | Iterable<Font>} fonts
 * @param {LayoutOptions} [options]
 */
export function layout(text, fonts, options) {
  checkText(text);
  /** @type {Map<object, number>} */
  const places = new Map();
  /** @type {Instance[]} */
  const instances = [];
  const copier = new Copier((value) => {
    const instance = shared.instanceOf(value);
    if (instance && !places.has(value)) places.set(value, instances.push(instance) - 1);
    return places.get(value);
  });
  const copies = { fonts: copier.copy(fonts), options: copier.copy(options) };
  const cost = BLOCK_BYTES + ITEM_BYTES * (text.length + copier.count);
  const source = { text, ...copies, instances, cost, entries: [] };
  /** @type {{ width: number, height: number, warning: string, lines: Line<number | object>[] }} */
  const { width, height, warning, lines } = ask(source, wasm.describe);
  if (warning) console.warn(`aksara: ${warning}`);
  const given = [...places.keys()];
  for (const line of lines) for (const run of line.runs) run.font = given[Number(run.font)];
  return new Block(source, width, height, /** @type {Line[]} */ (lines));
}

/** Lines in their places. In vertical text, x runs down the lines and y across them. */
export class Block {
  /** @type {Source | undefined} It is absent once the block is freed. */
  #source;

  /**
   * Blocks come from `layout`.
   * @param {Source} source
   * @param {number} width
   * @param {number} height
   * @param {Line[]} lines
   */
  constructor(source, width, height, lines) {
    this.#source = source;
    /** @readonly */
    this.width = width;
    /** @readonly */
    this.height = height;
    /** @readonly */
    this.lines = lines;
  }

  /** With a tag, libraries that wrap state in proxies leave the object alone. */
  get [Symbol.toStringTag]() {
    return "Block";
  }

  /**
   * The index in the string for a click.
   * @param {number} x
   * @param {number} y
   */
  indexAt(x, y) {
    return ask(this.#source, (block) => wasm.index_at(block, x, y));
  }

  /**
   * @param {number} index
   * @returns {Rect}
   */
  caret(index) {
    return ask(this.#source, (block) => wasm.caret(block, index));
  }

  /**
   * @param {number} start
   * @param {number} end
   * @returns {Rect[]}
   */
  selection(start, end) {
    return ask(this.#source, (block) => wasm.selection(block, start, end));
  }

  /** Gives back the block's memory now, and not when it is collected. Only its fields can be used after that. */
  free() {
    if (this.#source) Cache.evictAll(this.#source);
    this.#source = undefined;
  }
}
