/** @import { InstanceSettings, ShapeOptions } from "./options.js" */

import { Memory, checkText, read } from "./module.js";
import { Run, copyRun } from "./run.js";
import load, * as wasm from "./wasm/shape.js";

/**
 * An axis of a variable font, with the value that this instance has.
 * @typedef {{ tag: string, name: string | null, min: number, default: number, max: number, value: number, isHidden: boolean }} Axis
 */

/**
 * A lookup or a pass that changed a run, and the glyphs after it.
 * @typedef {{ description: string, table: string | null, lookup: number | null, feature: string | null, glyphs: Run }} Step
 */

/**
 * What was chosen in a font, and what became of each feature.
 * @typedef {object} Explanation
 * @property {string | null} substitution The language system of GSUB, such as `latn/ROM`.
 * @property {string | null} positioning That of GPOS.
 * @property {{ tag: string, outcome: "applied" | "no-match" | "off" | "absent" | "elsewhere" | "not-run", systems: string[] }[]} features
 * @property {string | null} suggestedLanguage What to give in place of a font's own tag.
 * @property {string[]} lines All of that in words.
 */

/**
 * What a font is made of, so that another module can make it too.
 * @typedef {object} State
 * @property {number} number Its number in this module, which is negative once it is freed.
 * @property {{ index: number }} face It is one object for all the instances of a face.
 * @property {InstanceSettings[]} settings
 * @property {(() => void)[]} cleanups
 */

const source = await read(new URL("./wasm/shape.wasm", import.meta.url));
const memory = new Memory(await load({ module_or_path: source }));
const dropped = new FinalizationRegistry(release);

/** What the other entry points reach. It is not exported from the package. */
export const shared = {
  /** @type {WeakMap<Font, State>} */
  states: new WeakMap(),
  /** @param {State} state */
  data: (state) => wasm.font_data(state.number),
  /** @param {Uint8Array} bytes */
  unpack: (bytes) => bytes,
};

/** @type {State | undefined} The state of the instance that is being made. */
let adopted;

/** @param {State} state */
function release(state) {
  wasm.free_font(state.number);
  state.number = -1;
  for (const cleanup of state.cleanups.splice(0)) cleanup();
}

/**
 * @param {ArrayBufferView | ArrayBufferLike} data
 * @param {number} index
 * @returns {State}
 */
function open(data, index) {
  const isView = ArrayBuffer.isView(data);
  if (!isView && typeof data?.byteLength !== "number") {
    throw new TypeError("give the bytes of a font file");
  }
  const bytes = isView
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  const number = wasm.open_font(shared.unpack(bytes), index);
  return { number, face: { index }, settings: [], cleanups: [] };
}

/** A face at one size and instance. It never changes, and its memory goes when it does. */
export class Font {
  #state;

  /**
   * Opens a TrueType or OpenType file, or a face of a collection. For WOFF and WOFF2, import `aksara/woff` too.
   * @param {ArrayBufferView | ArrayBufferLike} data
   * @param {number} [index]
   */
  constructor(data, index = 0) {
    this.#state = adopted ?? open(data, index);
    adopted = undefined;
    shared.states.set(this, this.#state);
    dropped.register(this, this.#state);
  }

  /**
   * The font with some settings changed. It shares what shaping has learnt.
   * @param {InstanceSettings} settings
   */
  instance(settings) {
    const own = structuredClone(settings);
    const { number, face, settings: earlier } = this.#state;
    adopted = {
      number: wasm.instance(number, own),
      face,
      settings: [...earlier, own],
      cleanups: [],
    };
    return new Font(new Uint8Array());
  }

  /**
   * Shapes text of one script and direction, which are guessed unless they are given.
   * @param {string} text
   * @param {ShapeOptions} [options]
   */
  shape(text, options) {
    this.#prepare(text, options);
    const address = wasm.shape(this.#state.number);
    return copyRun(memory.numbers, address >>> 2);
  }

  /**
   * Shapes text, and gives each step that changes its glyphs.
   * @param {string} text
   * @param {ShapeOptions} [options]
   * @returns {Step[]}
   */
  trace(text, options) {
    this.#prepare(text, options);
    /** @type {(Omit<Step, "glyphs"> & { glyphs: Int32Array })[]} */
    const steps = wasm.trace(this.#state.number);
    return steps.map((step) => ({ ...step, glyphs: new Run(step.glyphs, 0) }));
  }

  /**
   * Shapes text, and says what was chosen in the font and what each feature did.
   * @param {string} text
   * @param {ShapeOptions} [options]
   * @returns {Explanation}
   */
  explain(text, options) {
    this.#prepare(text, options);
    return wasm.explain(this.#state.number);
  }

  /**
   * The glyph of a character, which may have a variation selector after it.
   * @param {string} character
   * @returns {number | null}
   */
  glyph(character) {
    return wasm.query(this.#state.number, "glyph", character);
  }

  /**
   * @param {number} glyph
   * @returns {string | null}
   */
  glyphName(glyph) {
    return wasm.query(this.#state.number, "glyphName", glyph);
  }

  /**
   * @param {number} glyph
   * @param {{ vertical?: boolean }} [options]
   * @returns {number}
   */
  advance(glyph, { vertical = false } = {}) {
    return wasm.query(this.#state.number, vertical ? "verticalAdvance" : "advance", glyph);
  }

  /**
   * The box around a glyph's ink, from its top left corner. The height is negative.
   * @param {number} glyph
   * @returns {{ xBearing: number, yBearing: number, width: number, height: number } | null}
   */
  extents(glyph) {
    return wasm.query(this.#state.number, "extents", glyph);
  }

  /**
   * A glyph's outline as the data of an SVG path or a `Path2D`, with y up.
   * @param {number} glyph
   * @returns {string}
   */
  svgPath(glyph) {
    return wasm.query(this.#state.number, "svgPath", glyph);
  }

  /**
   * A metric such as `ascender` or `x_height`, estimated if the font does not state it.
   * @param {string} name
   * @returns {number}
   */
  metric(name) {
    return wasm.query(this.#state.number, "metric", name);
  }

  /**
   * An entry of the `name` table: 1 is the family, and 4 the full name.
   * @param {number} id
   * @returns {string | null}
   */
  name(id) {
    return wasm.query(this.#state.number, "name", id);
  }

  /** @returns {number} */
  get unitsPerEm() {
    return wasm.query(this.#state.number, "unitsPerEm", null);
  }

  /** @returns {number} */
  get glyphCount() {
    return wasm.query(this.#state.number, "glyphCount", null);
  }

  /** How many faces the file has. @returns {number} */
  get faceCount() {
    return wasm.query(this.#state.number, "faceCount", null);
  }

  /** Units to the em along x and y. @returns {[number, number]} */
  get size() {
    return wasm.query(this.#state.number, "size", null);
  }

  /** @returns {Axis[]} */
  get axes() {
    return wasm.query(this.#state.number, "axes", null);
  }

  /** @returns {{ name: string | null, values: number[] }[]} */
  get namedInstances() {
    return wasm.query(this.#state.number, "namedInstances", null);
  }

  /** @returns {{ tag: string, name: string | null }[]} */
  get features() {
    return wasm.query(this.#state.number, "features", null);
  }

  /** `code` is for the option `language`. @returns {{ tag: string, code: string | null }[]} */
  get languages() {
    return wasm.query(this.#state.number, "languages", null);
  }

  /** Gives back the font's memory now, and not when it is collected. It cannot be used again. */
  free() {
    release(this.#state);
  }

  /**
   * @param {string} text
   * @param {ShapeOptions} [options]
   */
  #prepare(text, options) {
    checkText(text);
    if (options !== undefined) wasm.set_options(options);
    memory.write(text);
  }
}
