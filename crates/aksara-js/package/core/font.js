/** @import { InstanceSettings, ShapeOptions } from "./options.js" */

import { Cache } from "./cache.js";
import { FontCache, Instance } from "./instance.js";
import { Module, checkText } from "./module.js";
import { Run, copyRun } from "./run.js";
import { snapshot } from "./snapshot.js";
import * as wasm from "./wasm/shape.js";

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

const module = await Module.load(wasm, new URL("./wasm/shape.wasm", import.meta.url));
const fonts = new FontCache(module, wasm);

/** What the other entry points reach. It is not exported from the package. */
export const shared = {
  /** @type {(value: object) => Instance | undefined} What a value is made of, if it is a font. */
  instanceOf: () => undefined,
  /** @type {(bytes: Uint8Array) => Uint8Array | undefined} The file in a web font. */
  unpack: () => undefined,
};

/**
 * @param {ArrayBufferView | ArrayBufferLike} data
 * @param {number} index
 */
function open(data, index) {
  const isView = ArrayBuffer.isView(data);
  if (!isView && typeof data?.byteLength !== "number") {
    throw new TypeError("give the bytes of a font file");
  }
  const given = isView
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  // The caller may change or transfer its bytes, and a module may need them again.
  const bytes = shared.unpack(given) ?? given.slice();
  return new Instance({ bytes, index, fonts: 0, entries: [] });
}

/** @param {number} font */
function shapeRun(font) {
  const address = wasm.shape(font);
  return copyRun(module.numbers, address >>> 2);
}

/** A face at one size and instance. It never changes, and is collected like any other object. */
export class Font {
  /** @type {Instance | undefined} It is absent once the font is freed. */
  #instance;

  static {
    shared.instanceOf = (value) => (#instance in value ? value.#live() : undefined);
  }

  /**
   * Opens a TrueType or OpenType file, or a face of a collection. For WOFF and WOFF2, import `aksara/woff` too.
   * @param {ArrayBufferView | ArrayBufferLike} data
   * @param {number} [index]
   */
  constructor(data, index = 0) {
    const instance = data instanceof Instance ? data : open(data, index);
    // Loading it checks the file and the settings.
    module.run(() => fonts.get(instance));
    instance.face.fonts++;
    this.#instance = instance;
  }

  /** With a tag, libraries that wrap state in proxies leave the object alone. */
  get [Symbol.toStringTag]() {
    return "Font";
  }

  /**
   * The font with some settings changed. It shares what shaping has learnt.
   * @param {InstanceSettings} settings
   */
  instance(settings) {
    const changes = snapshot(settings);
    return new Font(/** @type {never} */ (this.#live().changed(changes)));
  }

  /**
   * Shapes text of one script and direction, which are guessed unless they are given.
   * @param {string} text
   * @param {ShapeOptions} [options]
   */
  shape(text, options) {
    return this.#shapeWith(shapeRun, text, options);
  }

  /**
   * Shapes text, and gives each step that changes its glyphs.
   * @param {string} text
   * @param {ShapeOptions} [options]
   * @returns {Step[]}
   */
  trace(text, options) {
    /** @type {(Omit<Step, "glyphs"> & { glyphs: Int32Array })[]} */
    const steps = this.#shapeWith(wasm.trace, text, options);
    return steps.map((step) => ({ ...step, glyphs: new Run(step.glyphs, 0) }));
  }

  /**
   * Shapes text, and says what was chosen in the font and what each feature did.
   * @param {string} text
   * @param {ShapeOptions} [options]
   * @returns {Explanation}
   */
  explain(text, options) {
    return this.#shapeWith(wasm.explain, text, options);
  }

  /**
   * The glyph of a character, which may have a variation selector after it.
   * @param {string} character
   * @returns {number | null}
   */
  glyph(character) {
    return this.#query("glyph", character);
  }

  /**
   * @param {number} glyph
   * @returns {string | null}
   */
  glyphName(glyph) {
    return this.#query("glyphName", glyph);
  }

  /**
   * @param {number} glyph
   * @param {{ vertical?: boolean }} [options]
   * @returns {number}
   */
  advance(glyph, options) {
    return this.#query("advance", glyph, options);
  }

  /**
   * The box around a glyph's ink, from its top left corner. The height is negative.
   * @param {number} glyph
   * @returns {{ xBearing: number, yBearing: number, width: number, height: number } | null}
   */
  extents(glyph) {
    return this.#query("extents", glyph);
  }

  /**
   * A glyph's outline as the data of an SVG path or a `Path2D`, with y up.
   * @param {number} glyph
   * @returns {string}
   */
  svgPath(glyph) {
    return this.#query("svgPath", glyph);
  }

  /**
   * A metric such as `ascender` or `x_height`, estimated if the font does not state it.
   * @param {string} name
   * @returns {number}
   */
  metric(name) {
    return this.#query("metric", name);
  }

  /**
   * An entry of the `name` table: 1 is the family, and 4 the full name.
   * @param {number} id
   * @returns {string | null}
   */
  name(id) {
    return this.#query("name", id);
  }

  /** @returns {number} */
  get unitsPerEm() {
    return this.#query("unitsPerEm");
  }

  /** @returns {number} */
  get glyphCount() {
    return this.#query("glyphCount");
  }

  /** How many faces the file has. @returns {number} */
  get faceCount() {
    return this.#query("faceCount");
  }

  /** Units to the em along x and y. @returns {[number, number]} */
  get size() {
    return this.#query("size");
  }

  /** @returns {Axis[]} */
  get axes() {
    return this.#query("axes");
  }

  /** @returns {{ name: string | null, values: number[] }[]} */
  get namedInstances() {
    return this.#query("namedInstances");
  }

  /** @returns {{ tag: string, name: string | null }[]} */
  get features() {
    return this.#query("features");
  }

  /** `code` is for the option `language`. @returns {{ tag: string, code: string | null }[]} */
  get languages() {
    return this.#query("languages");
  }

  /** Gives back the font's memory now, and not when it is collected. It cannot be used again. */
  free() {
    const instance = this.#instance;
    if (!instance) return;
    this.#instance = undefined;
    Cache.evictAll(instance);
    if (--instance.face.fonts === 0) Cache.evictAll(instance.face);
  }

  #live() {
    if (!this.#instance) throw new TypeError("the object has been freed");
    return this.#instance;
  }

  /**
   * @template T
   * @param {(font: number) => T} call
   * @param {string} text
   * @param {ShapeOptions} [options]
   */
  #shapeWith(call, text, options) {
    checkText(text);
    const own = snapshot(options);
    const instance = this.#live();
    return module.run(() => {
      const { number } = fonts.get(instance);
      module.write(text, wasm.text_room(text.length));
      if (own !== undefined) wasm.set_options(own);
      return call(number);
    });
  }

  /**
   * @param {string} member
   * @param {string | number} [argument]
   * @param {object} [options]
   */
  #query(member, argument, options) {
    const own = snapshot(options);
    const instance = this.#live();
    return module.run(() => wasm.query(fonts.get(instance).number, member, argument, own));
  }
}
