// Reads the dictionaries and hyphenation patterns from the crates that compile them into the layout module.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";

/** In the order of ICU's file. */
const DICTIONARY_LANGUAGES = ["my", "km", "lo", "th"];
/** The file's other strings are far shorter. */
const SHORTEST_DICTIONARY = 10_000;
/** @type {Record<string, string>} */
const ESCAPES = { 0: "\0", n: "\n", r: "\r", t: "\t" };

/**
 * @param {string} crate The folder of `hypher`.
 * @returns {[string, Buffer][]}
 */
export function patterns(crate) {
  const folder = join(crate, "tries");
  return readdirSync(folder)
    .sort()
    .map((file) => [`patterns/${basename(file, ".bin")}`, readFileSync(join(folder, file))]);
}

/**
 * @param {string} crate The folder of `icu_segmenter_data`, which has them as Rust's byte strings.
 * @returns {[string, Buffer][]}
 */
export function dictionaries(crate) {
  const source = readFileSync(join(crate, "data/segmenter_dictionary_extended_v2.rs.data"), "utf8");
  const found = source
    .split("\n")
    .map((line) => line.slice(line.indexOf('(b"') + 3, line.lastIndexOf('")')))
    .filter((literal) => literal.length > SHORTEST_DICTIONARY);
  assert.equal(found.length, DICTIONARY_LANGUAGES.length, "ICU's dictionaries have changed");
  return found.map((literal, index) => [
    `dictionaries/${DICTIONARY_LANGUAGES[index]}`,
    unescape(literal),
  ]);
}

/** @param {string} literal */
function unescape(literal) {
  const text = literal.replace(/\\(?:x(..)|(.))/g, (_, code, letter) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
  return Buffer.from(text, "latin1");
}
