/** @import { Font, State } from "./font.js" */
/** @import { Direction, Features } from "./options.js" */

import { shared } from "./font.js";
import { Memory, checkText, read } from "./module.js";
import load, * as wasm from "./wasm/layout.js";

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
 * @typedef {Style & { start?: number, end?: number, fonts?: Font | readonly Font[] }} Span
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
 * @property {readonly number[]} [tabStops]
 * @property {number} [cellWidth]
 * @property {readonly Span[]} [spans]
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

const source = await read(new URL("./wasm/layout.wasm", import.meta.url));
const memory = new Memory(await load({ module_or_path: source }));
const dropped = new FinalizationRegistry(wasm.free_block);

// This module has memory of its own, and so its own copy of each font that it is given.
/** @type {WeakMap<State, number>} */
const copies = new WeakMap();
/** @type {WeakMap<State["face"], { number: number, users: number }>} */
const faces = new WeakMap();

/** @param {Font} font */
function copyOf(font) {
  const state = shared.states.get(font);
  if (!state) throw new TypeError("give a Font, or a list of them");
  return copies.get(state) ?? copy(state);
}

/** @param {State} state */
function copy(state) {
  if (state.number < 0) throw new TypeError("the object has been freed");
  const face = faces.get(state.face) ?? {
    number: wasm.open_font(shared.data(state), state.face.index),
    users: 0,
  };
  let number = wasm.instance(face.number, null);
  for (const settings of state.settings) {
    const earlier = number;
    number = wasm.instance(earlier, settings);
    wasm.free_font(earlier);
  }
  face.users++;
  faces.set(state.face, face);
  copies.set(state, number);
  state.cleanups.push(() => {
    copies.delete(state);
    wasm.free_font(number);
    if (--face.users > 0) return;
    faces.delete(state.face);
    wasm.free_font(face.number);
  });
  return number;
}

/**
 * Sets any text in lines. Each grapheme takes the first of `fonts` that has it.
 * @param {string} text
 * @param {Font | readonly Font[]} fonts
 * @param {LayoutOptions} [options]
 */
export function layout(text, fonts, options) {
  checkText(text);
  /** @type {Font[]} */
  const byNumber = [];
  /** @param {Font | readonly Font[]} given */
  const numbers = (given) =>
    [given].flat().map((font) => {
      const number = copyOf(font);
      byNumber[number] = font;
      return number;
    });
  /** @param {Span} span */
  const numbered = (span) => (span?.fonts ? { ...span, fonts: numbers(span.fonts) } : span);
  const own = Array.isArray(options?.spans)
    ? { ...options, spans: options.spans.map(numbered) }
    : options;
  const base = numbers(fonts);
  memory.write(text);
  /** @type {{ number: number, width: number, height: number, lines: Line<number>[] }} */
  const { number, width, height, lines } = wasm.layout(base, own);
  /** @param {LineRun<number>} run */
  const withFont = (run) => ({ ...run, font: byNumber[run.font] });
  const ownLines = lines.map((line) => ({ ...line, runs: line.runs.map(withFont) }));
  return new Block(number, width, height, ownLines);
}

/** Lines in their places. In vertical text, x runs down the lines and y across them. */
export class Block {
  #number;

  /**
   * Blocks come from `layout`.
   * @param {number} number
   * @param {number} width
   * @param {number} height
   * @param {Line[]} lines
   */
  constructor(number, width, height, lines) {
    this.#number = number;
    /** @readonly */
    this.width = width;
    /** @readonly */
    this.height = height;
    /** @readonly */
    this.lines = lines;
    dropped.register(this, number, this);
  }

  /**
   * The index in the string for a click.
   * @param {number} x
   * @param {number} y
   */
  indexAt(x, y) {
    return wasm.index_at(this.#number, x, y);
  }

  /**
   * @param {number} index
   * @returns {Rect}
   */
  caret(index) {
    return wasm.caret(this.#number, index);
  }

  /**
   * @param {number} start
   * @param {number} end
   * @returns {Rect[]}
   */
  selection(start, end) {
    return wasm.selection(this.#number, start, end);
  }

  /** Gives back the block's memory now, and not when it is collected. Only its fields can be used after that. */
  free() {
    dropped.unregister(this);
    wasm.free_block(this.#number);
    this.#number = -1;
  }
}
