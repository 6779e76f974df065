/** @import { Entry } from "../cache.js" */
/** @import { Arguments } from "./arguments.js" */
/** @import { DrawOptions } from "./options.js" */
/** @import { Cursor, Fill, Line, Motion, Picture, Rect, TextRange } from "./results.js" */

import { Cache } from "../cache.js";
import { module, wasm } from "../modules/layout.js";
import { snapshot } from "../snapshot.js";
import { reportMissing } from "./language-data.js";

/**
 * What makes a block again after the module has evicted it.
 * @typedef {object} Source
 * @property {Arguments} given
 * @property {number} cost About the bytes that the block takes in the module.
 * @property {(fontNumbers: Uint32Array) => number} make Makes the block in the module, and returns its number.
 * @property {Entry[]} entries
 */

/** In bytes. */
const BLOCK_BUDGETS = { least: 4 << 20, most: 256 << 20 };

const blocks = new Cache(module, wasm.free_block, BLOCK_BUDGETS);

/**
 * Calls the module with the number of a block.
 * @template T
 * @param {Source | undefined} source
 * @param {(block: number) => T} call
 */
export function withBlock(source, call) {
  if (!source) throw new TypeError("the object has been freed");
  const load = () => {
    const { parts, numbers } = source.given.load();
    return blocks.load(source, source.cost, parts, () => source.make(numbers));
  };
  return module.run(() => call((blocks.find(source) ?? load()).number));
}

/** Lines in their places. In vertical text, x runs down the lines and y across them. */
export class Block {
  /** @type {Source | undefined} It is absent once the block is freed. */
  #source;

  /**
   * Blocks come from `layout` and from an `Editor`.
   * @param {Source} source
   */
  constructor(source) {
    this.#source = source;
    /** @readonly @type {number} */
    this.width = this.#ask("width");
    /** @readonly @type {number} */
    this.height = this.#ask("height");
    /** @readonly @type {Line[]} */
    this.lines = this.#ask("lines");
    /**
     * The underlines and strikeouts to draw over the glyphs.
     * @readonly @type {Fill[]}
     */
    this.rules = this.#ask("rules");
    /**
     * The backgrounds to draw under the glyphs.
     * @readonly @type {Fill[]}
     */
    this.backgrounds = this.#ask("backgrounds");
    /**
     * The parts of the text that no font has.
     * @readonly @type {TextRange[]}
     */
    this.missing = this.#ask("missing");
    /**
     * The matrix from the block to a page whose y runs down, as a canvas's `transform` takes it.
     * @readonly @type {[number, number, number, number, number, number]}
     */
    this.toPage = this.#ask("to_page");
    /**
     * The dictionaries and patterns that the text needs and the program has not imported, such as `patterns/de`.
     * @readonly
     */
    this.missingData = reportMissing(source.given.languageData);

    const { fonts, data } = source.given;
    for (const run of this.lines.flatMap((line) => line.runs)) {
      run.font = fonts[Number(run.font)];
      if (run.data !== null) run.data = data[Number(run.data)];
    }
  }

  /** With a tag, libraries that wrap state in proxies leave the object alone. */
  get [Symbol.toStringTag]() {
    return "Block";
  }

  /**
   * An SVG file that needs no fonts. It warns on the console if a glyph cannot be drawn.
   * @param {DrawOptions} [options]
   */
  toSvg(options) {
    const { svg, warning } = this.draw(options);
    if (warning) console.warn(`aksara: ${warning}`);
    return svg;
  }

  /**
   * The picture of `toSvg`, with its size and the block's place in it.
   * @param {DrawOptions} [options]
   * @returns {Picture}
   */
  draw(options) {
    const own = snapshot(options);
    return withBlock(this.#source, (block) => wasm.draw_block(block, own));
  }

  /**
   * The least width at which no word is cut, and the least at which no line wraps.
   * @returns {[min: number, max: number]}
   */
  contentWidths() {
    return withBlock(this.#source, wasm.content_widths);
  }

  /**
   * The index in the string for a click.
   * @param {number} x
   * @param {number} y
   * @returns {number}
   */
  indexAt(x, y) {
    return this.#ask("index_at", x, y);
  }

  /**
   * The cursor for a click.
   * @param {number} x
   * @param {number} y
   * @returns {Cursor}
   */
  cursorAt(x, y) {
    return this.#ask("cursor_at", x, y);
  }

  /**
   * Where to draw the caret.
   * @param {number | Cursor} place
   * @returns {Rect}
   */
  caret(place) {
    return this.#ask("caret", place);
  }

  /**
   * The index in `lines` of the line that has a place.
   * @param {number | Cursor} place
   * @returns {number}
   */
  lineAt(place) {
    return this.#ask("line_at", place);
  }

  /**
   * The cursor after an arrow key, Home or End. Left and right follow the screen, not the text's order.
   * @param {number | Cursor} place
   * @param {Motion} motion
   * @returns {Cursor}
   */
  move(place, motion) {
    return this.#ask("move", place, motion);
  }

  /**
   * The rectangles to highlight for a selection.
   * @param {number} start
   * @param {number} end
   * @returns {Rect[]}
   */
  selection(start, end) {
    return this.#ask("selection", start, end);
  }

  /**
   * The rectangles of an underline for any range.
   * @param {number} start
   * @param {number} end
   * @returns {Rect[]}
   */
  underline(start, end) {
    return this.#ask("underline", start, end);
  }

  /**
   * The rectangles of a strikeout for any range.
   * @param {number} start
   * @param {number} end
   * @returns {Rect[]}
   */
  strikeout(start, end) {
    return this.#ask("strikeout", start, end);
  }

  /**
   * The rectangles of a background for any range.
   * @param {number} start
   * @param {number} end
   * @returns {Rect[]}
   */
  background(start, end) {
    return this.#ask("background", start, end);
  }

  /**
   * What a double click selects.
   * @param {number} index
   * @returns {TextRange}
   */
  wordAt(index) {
    return this.#ask("word_at", index);
  }

  /**
   * The range of the character that a reader sees at an index.
   * @param {number} index
   * @returns {TextRange}
   */
  graphemeAt(index) {
    return this.#ask("grapheme_at", index);
  }

  /** Gives back the block's memory now, and not when it is collected. Only its fields can be used after that. */
  free() {
    if (this.#source) Cache.evictAll(this.#source);
    this.#source = undefined;
  }

  /**
   * @param {string} member
   * @param {unknown[]} values
   */
  #ask(member, ...values) {
    const [first, second] = values.map(snapshot);
    return withBlock(this.#source, (block) => wasm.ask_block(block, member, first, second));
  }
}
