// Copies the caller's options into plain data before a module reads them. Getters, iterators and
// proxies then never run inside a call, the call can be repeated, and later changes have no effect.

/** The most values in the options of one call. It ends an endless iterator. */
const MOST_VALUES = 1 << 22;
/** No option is nested this deep. It ends a cycle. */
const DEEPEST = 12;

/**
 * Any iterable is an array, so a `Map` is an array of pairs. A font is its place in a list of fonts.
 * An object that can be no option has no fields.
 * @typedef {undefined | null | boolean | number | string | Snapshot[]
 *   | { entries?: [string, Snapshot][], font?: number }} Snapshot
 */

/** Takes the snapshots of one call. */
export class Copier {
  #placeOf;
  /** The number of values copied so far. */
  count = 0;

  /** @param {(value: object) => number | undefined} [placeOf] The place of a value that is a font. */
  constructor(placeOf) {
    this.#placeOf = placeOf;
  }

  /**
   * @param {unknown} value
   * @returns {Snapshot}
   */
  copy(value, depth = 0) {
    this.#add();
    if (typeof value !== "object" || value === null) return /** @type {Snapshot} */ (value);
    if (depth > DEEPEST) throw new TypeError("the options are nested too deep");
    const font = this.#placeOf?.(value);
    if (font !== undefined) return { font };
    if (value instanceof String) return String(value);
    if (isIterable(value)) return Array.from(value, (item) => this.copy(item, depth + 1));
    const names = propertyNames(value);
    // A `Promise` or a `WeakMap` would pass for an empty set of options.
    if (names.length === 0 && Symbol.toStringTag in value) return {};
    return { entries: names.map((name) => [name, this.copy(Reflect.get(value, name), depth + 1)]) };
  }

  /**
   * Copies options by name, of which some need more than `copy`.
   * @param {unknown} value
   * @param {(name: unknown, value: unknown) => Snapshot} copyField
   * @returns {Snapshot}
   */
  copyFields(value, copyField) {
    if (typeof value !== "object" || value === null) return this.copy(value);
    this.#add();
    const field = (/** @type {unknown} */ name, /** @type {unknown} */ own) => [
      this.copy(name),
      copyField(name, own),
    ];
    if (isIterable(value)) {
      const isPair = (/** @type {unknown} */ item) => Array.isArray(item) && item.length === 2;
      return Array.from(/** @type {Iterable<unknown[]>} */ (value), (item) =>
        isPair(item) ? field(item[0], item[1]) : this.copy(item),
      );
    }
    const names = propertyNames(value);
    if (names.length === 0) return this.copy(value);
    return names.map((name) => field(name, Reflect.get(value, name)));
  }

  #add() {
    if (++this.count > MOST_VALUES) {
      throw new RangeError(`the options are over the limit of ${MOST_VALUES} values`);
    }
  }
}

/**
 * The snapshot of options that have no fonts among them.
 * @param {unknown} options
 */
export function snapshot(options) {
  return options === undefined ? undefined : new Copier().copy(options);
}

/**
 * The entries in the snapshot of an object or of an iterable of pairs.
 * @param {Snapshot} value
 * @param {string} what What to ask for if it is neither.
 */
export function entriesOf(value, what) {
  if (value === undefined || value === null) return [];
  const pairs = Array.isArray(value) ? value : typeof value === "object" && value.entries;
  if (pairs && pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) {
    return /** @type {[Snapshot, Snapshot][]} */ (pairs);
  }
  throw new TypeError(`give ${what}`);
}

/**
 * Whether a value is an iterable object. A string is not.
 * @param {unknown} value
 * @returns {value is Iterable<unknown>}
 */
export function isIterable(value) {
  if (typeof value !== "object" || value === null) return false;
  return typeof (/** @type {Iterable<unknown>} */ (value)[Symbol.iterator]) === "function";
}

/**
 * An object's own properties and those that it inherits, such as the getters of its class.
 * @param {object} value
 */
function propertyNames(value) {
  const names = Object.getOwnPropertyNames(value);
  let parent = Object.getPrototypeOf(value);
  for (let depth = 0; parent && parent !== Object.prototype && depth < DEEPEST; depth++) {
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(parent))) {
      const isData = name !== "__proto__" && typeof property.value !== "function";
      if (isData && !names.includes(name)) names.push(name);
    }
    parent = Object.getPrototypeOf(parent);
  }
  return names;
}
