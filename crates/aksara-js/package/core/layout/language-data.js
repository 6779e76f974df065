// Dictionaries and hyphenation patterns. The build leaves them out of the layout module, whose code
// finds no words and no hyphens in the zeros that take their place. This writes them back.

import { ADDRESSES } from "../../wasm/addresses.js";
import { module } from "../modules/layout.js";
import { read } from "../sources.js";

/** @type {[string, RegExp][]} */
const DICTIONARIES = [
  ["dictionaries/th", /[\u0e01-\u0e3a\u0e40-\u0e4e]/],
  ["dictionaries/lo", /[\u0e81-\u0ecf]/],
  ["dictionaries/my", /[\u1000-\u109f]/],
  ["dictionaries/km", /[\u1780-\u17d3]/],
];

/** Languages whose patterns have other names. Serbian in Latin letters breaks as Croatian does. */
const OTHER_PATTERNS = new Map([
  ["bs", ["hr"]],
  ["cnr", ["hr"]],
  ["nb", ["no"]],
  ["nn", ["no"]],
  ["sh", ["hr"]],
  ["sr", ["sr", "hr"]],
]);

/** @type {Set<string>} */
const loaded = new Set();
/** @type {Set<string>} */
const warned = new Set();
module.caches.push(loaded);

/** @param {string} text */
export function dictionariesFor(text) {
  return DICTIONARIES.filter(([, letters]) => letters.test(text)).map(([name]) => name);
}

/** @param {string} language A BCP 47 tag. */
export function patternsFor(language) {
  const [primary] = language.toLowerCase().split(/[-_]/, 1);
  const names = (OTHER_PATTERNS.get(primary) ?? [primary]).map((own) => `patterns/${own}`);
  return names.filter((name) => name in ADDRESSES);
}

/**
 * Loads those that can be read. Call it within `Module.run`.
 * @param {string[]} names
 */
export function loadLanguageData(names) {
  for (const name of names) {
    const bytes = loaded.has(name) ? undefined : read(name);
    if (!bytes) continue;
    for (const address of ADDRESSES[name] ?? []) module.writeBytes(bytes, address);
    loaded.add(name);
  }
}

/**
 * Returns those that could not be loaded, and warns about each the first time.
 * @param {string[]} names
 */
export function reportMissing(names) {
  const missing = names.filter((name) => !loaded.has(name));
  for (const name of missing.filter((own) => !warned.has(own))) {
    warned.add(name);
    const effect = name.startsWith("patterns") ? "hyphenate" : "find the words of";
    console.warn(`aksara: to ${effect} this text, import "aksara/${name}"`);
  }
  return missing;
}
