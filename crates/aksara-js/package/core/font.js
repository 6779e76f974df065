/** @import { ShapeEngine } from "./modules/index.js" */
/** @import { InstanceSettings, ShapeOptions } from "./options.js" */

import { Cache } from "./cache.js";
import { Instance } from "./instance.js";
import { checkText } from "./module.js";
import { fullModule, modules, shaper } from "./modules/index.js";
import { Run, copyRun } from "./run.js";
import { snapshot } from "./snapshot.js";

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
 * @property {{ tag: string, outcome: "applied" | "required" | "no-match" | "off" | "absent" | "elsewhere" | "not-run", systems: string[] }[]} features
 * @property {string | null} suggestedLanguage What to give in place of a font's own tag.
 * @property {string[]} lines All of that in words.
 */

/** @typedef {{ red: number, green: number, blue: number, alpha: number }} Color Each is from 0 to 255. */

/**
 * A glyph to fill with one colour, which is the text's own if `color` is null.
 * @typedef {{ glyph: number, paletteEntry: number | null, color: Color | null }} ColorLayer
 */

/** @typedef {{ name: string | null, colors: Color[], suitsLightBackground: boolean, suitsDarkBackground: boolean }} Palette */

/** What the other entry points reach. It is not exported from the package. */
export const shared = {
  /** @type {(value: object) => Instance | undefined} What a value is made of, if it is a font. */
  instanceOf: () => undefined,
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
  const isPacked = /^wOF[F2]/.test(String.fromCharCode(...given.subarray(0, 4)));
  // The caller may change or transfer its bytes, and a module may need them again.
  const bytes = isPacked && modules.unpack ? modules.unpack(given) : given.slice();
  return new Instance({ bytes, index, fonts: 0, entries: [] });
}

/**
 * @param {number} font
 * @param {ShapeEngine} engine
 */
function shapeRun(font, { module, wasm }) {
  const address = wasm.shape(font);
  return copyRun(module.numbers, address >>> 2);
}

/**
 * A face at one size and instance. It never changes, and is collected like any other object.
 *
 * The members for names, lists, tables and colours, `trace` and `explain` are in the layout module.
 * Outside Node, import `aksara/layout` to use them.
 */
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
    const { module, fonts } = shaper();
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
    return this.#shapeWith(shaper(), shapeRun, text, options);
  }

  /**
   * Shapes text, and gives each step that changes its glyphs.
   * @param {string} text
   * @param {ShapeOptions} [options]
   * @returns {Step[]}
   */
  trace(text, options) {
    const engine = fullModule("trace");
    /** @type {(Omit<Step, "glyphs"> & { glyphs: Int32Array })[]} */
    const steps = this.#shapeWith(engine, engine.wasm.trace, text, options);
    return steps.map((step) => ({ ...step, glyphs: new Run(step.glyphs, 0) }));
  }

  /**
   * Shapes text, and says what was chosen in the font and what each feature did.
   * @param {string} text
   * @param {ShapeOptions} [options]
   * @returns {Explanation}
   */
  explain(text, options) {
    const engine = fullModule("explain");
    return this.#shapeWith(engine, engine.wasm.explain, text, options);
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
    return this.#inspect("glyphName", glyph);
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
   * A glyph's outline as the data of an SVG path or a `Path2D`, with y up. It throws for a
   * colour glyph that has no outline, which `drawGlyph` can draw.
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
    return this.#inspect("name", id);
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
    return this.#inspect("axes");
  }

  /** @returns {{ name: string | null, values: number[] }[]} */
  get namedInstances() {
    return this.#inspect("namedInstances");
  }

  /** @returns {{ tag: string, name: string | null }[]} */
  get features() {
    return this.#inspect("features");
  }

  /** `code` is for the option `language`. @returns {{ tag: string, code: string | null }[]} */
  get languages() {
    return this.#inspect("languages");
  }

  /** A copy of the font's file, which is unpacked if it was a web font. */
  get data() {
    return this.#live().face.bytes.slice();
  }

  /** The face's index in its file. */
  get index() {
    return this.#live().face.index;
  }

  /** `code` is for the option `script`. @returns {{ tag: string, code: string | null }[]} */
  get scripts() {
    return this.#inspect("scripts");
  }

  /** @returns {string[]} */
  get tableTags() {
    return this.#inspect("tableTags");
  }

  /** What is wrong with each table that is cut short or damaged. @returns {string[]} */
  get damagedTables() {
    return this.#inspect("damagedTables");
  }

  /** @returns {Palette[]} */
  get palettes() {
    return this.#inspect("palettes");
  }

  /**
   * A copy of a table's bytes.
   * @param {string} tag
   * @returns {Uint8Array | null}
   */
  table(tag) {
    return this.#inspect("table", tag);
  }

  /**
   * @param {string} name
   * @returns {number | null}
   */
  glyphByName(name) {
    return this.#inspect("glyphByName", name);
  }

  /**
   * Whether a glyph has colour layers, a paint graph, an SVG document or a colour bitmap.
   * @param {number} glyph
   * @returns {boolean}
   */
  isColor(glyph) {
    return this.#inspect("isColor", glyph);
  }

  /**
   * A glyph's plain layers in the `COLR` table, from the bottom up.
   * @param {number} glyph
   * @param {number} [palette]
   * @returns {ColorLayer[]}
   */
  colorLayers(glyph, palette) {
    return this.#inspect("colorLayers", glyph, palette);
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
   * @param {ShapeEngine} engine
   * @param {(font: number, engine: ShapeEngine) => T} call
   * @param {string} text
   * @param {ShapeOptions} [options]
   */
  #shapeWith(engine, call, text, options) {
    const { module, wasm, fonts } = engine;
    checkText(text);
    const own = snapshot(options);
    const instance = this.#live();
    return module.run(() => {
      const { number } = fonts.get(instance);
      module.write(text, wasm.text_room(text.length));
      if (own !== undefined) wasm.set_options(own);
      return call(number, engine);
    });
  }

  /**
   * @param {string} member
   * @param {string | number} [argument]
   * @param {object} [options]
   */
  #query(member, argument, options) {
    const { module, wasm, fonts } = shaper();
    const own = snapshot(options);
    const instance = this.#live();
    return module.run(() => wasm.query(fonts.get(instance).number, member, argument, own));
  }

  /**
   * A query that only the layout module has.
   * @param {string} member
   * @param {string | number} [first]
   * @param {number} [second]
   */
  #inspect(member, first, second) {
    const { module, wasm, fonts } = fullModule(member);
    const instance = this.#live();
    return module.run(() => wasm.inspect(fonts.get(instance).number, member, first, second));
  }
}
