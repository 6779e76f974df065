import { Font } from "../font.js";

/** @typedef {Font | ArrayBufferView | ArrayBufferLike} Loaded A font, or the bytes of its file. */

/**
 * @typedef {object} Subset
 * @property {string} name
 * @property {number[][]} ranges The first and the last code point of each.
 * @property {Font} [font]
 * @property {Promise<Font>} [loading]
 */

/**
 * A `fallback` for a web font that is split into subsets. Each is loaded when a text first needs it.
 *
 * If `load` returns promises, use it with `layoutAsync`, or await `preload(text)` first. The latter
 * loads all the subsets of a text at the same time.
 * @template {Loaded | PromiseLike<Loaded>} T
 * @param {Readonly<Record<string, string>>} ranges The CSS `unicode-range` of each subset, as in the
 *   `unicode.json` of a Fontsource package. As in CSS, later subsets come first where they overlap.
 * @param {(name: string) => T} load Gets a subset's name, without Fontsource's brackets around a number.
 * @returns {((request: { text: string }) => T extends Loaded ? Font | null : Font | null | Promise<Font>)
 *   & { preload(text: string): Promise<Font[]> }}
 */
export function fontSubsets(ranges, load) {
  if (typeof load !== "function") throw new TypeError("give a function that loads a subset");
  /** @type {Subset[]} */
  const subsets = Object.entries(ranges).map(([name, list]) => ({
    name: name.replace(/^\[(\d+)\]$/, "$1"),
    ranges: String(list).split(",").map(parseRange),
  }));

  /** @param {Subset} subset */
  function open(subset) {
    const known = subset.font ?? subset.loading;
    if (known) return known;
    const keep = (/** @type {Loaded} */ loaded) =>
      (subset.font = loaded instanceof Font ? loaded : new Font(loaded));
    /** @type {Loaded | PromiseLike<Loaded>} */
    const loaded = load(subset.name);
    if (!isPromise(loaded)) return keep(loaded);
    const loading = Promise.resolve(loaded).then(keep);
    // After a failure, the next request tries again.
    loading.catch(() => (subset.loading = undefined));
    return (subset.loading = loading);
  }

  /** @param {{ text: string }} request */
  function fallback({ text }) {
    const subset = choose(subsets, text);
    return subset ? open(subset) : null;
  }

  /** @param {string} text */
  async function preload(text) {
    const graphemes = new Set(Array.from(new Intl.Segmenter().segment(text), (own) => own.segment));
    const needed = new Set([...graphemes].flatMap((grapheme) => choose(subsets, grapheme) ?? []));
    return Promise.all([...needed].map(open));
  }

  return /** @type {never} */ (Object.assign(fallback, { preload }));
}

/**
 * Of the subsets that have a grapheme's first character, the last of those that have most of it.
 * @param {Subset[]} subsets
 * @param {string} grapheme
 */
function choose(subsets, grapheme) {
  const codes = Array.from(new Set(grapheme), (character) => character.codePointAt(0) ?? 0);
  let [best, most] = [/** @type {Subset | undefined} */ (undefined), 0];
  for (const subset of subsets) {
    const has = (/** @type {number} */ code) =>
      subset.ranges.some(([first, last]) => first <= code && code <= last);
    const count = has(codes[0]) ? codes.filter(has).length : -1;
    if (count >= most) [best, most] = [subset, count];
  }
  return best;
}

/** @param {string} range Such as `U+26`, `U+0-7F` or `U+4??`. */
function parseRange(range) {
  const [, first, last] = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(range.trim()) ?? [];
  if (!first) throw new RangeError(`\`${range}\` is not a Unicode range`);
  return [first.replaceAll("?", "0"), last ?? first.replaceAll("?", "f")].map((digits) =>
    parseInt(digits, 16),
  );
}

/**
 * @param {Loaded | PromiseLike<Loaded>} value
 * @returns {value is PromiseLike<Loaded>}
 */
function isPromise(value) {
  return typeof (/** @type {PromiseLike<Loaded> | undefined} */ (value)?.then) === "function";
}
