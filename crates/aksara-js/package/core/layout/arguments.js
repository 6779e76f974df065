/** @import { Font } from "../font.js" */
/** @import { Instance } from "../instance.js" */
/** @import { Snapshot } from "../snapshot.js" */
/** @import { AsyncFallback } from "./options.js" */

import { shared } from "../font.js";
import { checkText } from "../module.js";
import { fonts as fontCache, module, wasm } from "../modules/layout.js";
import { Copier, isIterable } from "../snapshot.js";
import { dictionariesFor, loadLanguageData, patternsFor } from "./language-data.js";

/** About the bytes of an empty block, and those for each code unit or value of an option. */
const BLOCK_BYTES = 32 << 10;
export const ITEM_BYTES = 64;

/**
 * The arguments of a block or an editor, from which the module can make it again. The module knows
 * the caller's fonts and data only by their places in the lists here.
 */
export class Arguments {
  /** @type {Font[]} */
  fonts = [];
  /** @type {unknown[]} */
  data = [];
  /** @type {AsyncFallback[]} */
  fallbacks = [];
  /** @type {Map<object, number>} */
  #fontPlaces = new Map();
  /** @type {Map<unknown, number>} */
  #dataPlaces = new Map();
  /** @type {Instance[]} What the fonts are made of, which outlives `Font.free`. */
  #instances = [];
  /** @type {Set<string>} */
  #dictionaries = new Set();
  /** @type {Set<string>} The patterns of every language that the options name. */
  #patterns = new Set();
  #hyphenates = false;
  #text;
  #fonts;
  #options;

  /**
   * @param {string} text
   * @param {unknown} fonts
   * @param {unknown} options
   */
  constructor(text, fonts, options) {
    checkText(text);
    const copier = this.#copier();
    this.#text = text;
    this.#fonts = copier.copy(fonts);
    this.#options = copier.copyFields(options, (name, value) => {
      if (name === "fallback") return void (this.fallbacks = readFallbacks(value));
      if (name !== "spans" || !isIterable(value)) return this.#copyOption(copier, name, value);
      return Array.from(value, (span) => this.copySpan(span, copier));
    });
    this.addText(text);
    /** About the bytes that the block takes in the module. */
    this.cost = BLOCK_BYTES + ITEM_BYTES * (text.length + copier.count);
  }

  /** The names of the dictionaries and patterns that the text needs. */
  get languageData() {
    return [...this.#dictionaries, ...(this.#hyphenates ? this.#patterns : [])];
  }

  /**
   * Notes what some new text needs.
   * @param {string} text
   */
  addText(text) {
    for (const name of dictionariesFor(text)) this.#dictionaries.add(name);
  }

  /**
   * The place of a value in `fonts`, if it is a font. A new one is added.
   * @param {object} value
   */
  placeOf(value) {
    const instance = shared.instanceOf(value);
    if (instance && !this.#fontPlaces.has(value)) {
      this.#fontPlaces.set(value, this.fonts.push(/** @type {Font} */ (value)) - 1);
      this.#instances.push(instance);
    }
    return this.#fontPlaces.get(value);
  }

  /** @param {unknown} span */
  copySpan(span, copier = this.#copier()) {
    return copier.copyFields(span, (name, value) => this.#copyOption(copier, name, value));
  }

  /** Loads the fonts and the language data. Call it within `Module.run`. */
  load() {
    loadLanguageData(this.languageData);
    const parts = this.#instances.map((instance) => fontCache.get(instance));
    return { parts, numbers: Uint32Array.from(parts, (part) => part.number) };
  }

  /**
   * Makes the block or the editor in the module, and returns its number.
   * @param {typeof wasm.layout} make
   * @param {Uint32Array} numbers What `load` returned.
   * @param {Function | undefined} findAnswer
   */
  passTo(make, numbers, findAnswer) {
    module.write(this.#text, wasm.text_room(this.#text.length));
    return make(this.#fonts, this.#options, numbers, findAnswer);
  }

  #copier() {
    return new Copier((value) => this.placeOf(value));
  }

  /**
   * @param {Copier} copier
   * @param {unknown} name
   * @param {unknown} value
   * @returns {Snapshot}
   */
  #copyOption(copier, name, value) {
    if (name === "data" && value !== undefined && value !== null) {
      if (!this.#dataPlaces.has(value)) this.#dataPlaces.set(value, this.data.push(value) - 1);
      return this.#dataPlaces.get(value);
    }
    const copy = copier.copy(value);
    if (name === "hyphenate" && copy === true) this.#hyphenates = true;
    if (name === "language" && typeof copy === "string") {
      for (const own of patternsFor(copy)) this.#patterns.add(own);
    }
    return copy;
  }
}

/**
 * @param {unknown} value
 * @returns {AsyncFallback[]}
 */
function readFallbacks(value) {
  const list = [value ?? []].flat();
  if (list.every((own) => typeof own === "function")) return /** @type {AsyncFallback[]} */ (list);
  throw new TypeError("fallback: give a function, or an array of them");
}
