// What the three WebAssembly modules have in common.

import { canRead, read } from "./sources.js";

/** The most code units in a text: the shaper's limit, in characters that each take two. */
const LONGEST_TEXT = 1 << 24;

/** @type {Record<string, ErrorConstructor>} */
const ERRORS = { Error, RangeError, TypeError };

/**
 * What wasm-bindgen writes for a module.
 * @typedef {object} Bindings
 * @property {(source: { module: WebAssembly.Module }) => { memory: WebAssembly.Memory }} initSync
 * @property {() => void} __wbg_reset_state
 */

/**
 * A module, which starts at its first call. It holds nothing that cannot be made again, so after a
 * trap it is restarted.
 */
export class Module {
  #name;
  #bindings;
  #isStarted = false;
  #isBroken = false;
  #units = new Uint16Array();
  #numbers = new Int32Array();
  /** Counts the calls, so that a cache can tell what the current one has used. */
  call = 0;
  /** @type {{ clear(): void }[]} The caches to clear at a restart. */
  caches = [];

  /**
   * @param {string} name
   * @param {Bindings} bindings
   */
  constructor(name, bindings) {
    this.#name = name;
    this.#bindings = bindings;
  }

  /** Whether it is running, or can start by itself. */
  get isAvailable() {
    return this.#isStarted || canRead(this.#name);
  }

  /**
   * Does nothing if the module is running.
   * @param {WebAssembly.Module} module
   */
  start(module) {
    try {
      this.#bindings.initSync({ module });
    } catch (cause) {
      if (!(cause instanceof TypeError || cause instanceof WebAssembly.LinkError)) throw cause;
      throw new TypeError(`give aksara/${this.#name}.wasm, from this version of aksara`, { cause });
    }
    this.#isStarted = true;
  }

  /**
   * Does `work`, which calls the module and none of the user's code. If memory runs out, it is tried
   * once more in a new instance, since the caches and scratch of the old one may have been the cause.
   * @template T
   * @param {() => T} work
   * @returns {T}
   */
  run(work) {
    if (!this.#isStarted) this.#load();
    for (let isRetry = false; ; isRetry = true) {
      if (this.#isBroken) this.#restart();
      this.call++;
      // It counts as broken until the work returns or is refused: handling a stack overflow can fail too.
      this.#isBroken = true;
      try {
        const result = work();
        this.#isBroken = false;
        return result;
      } catch (cause) {
        if (Array.isArray(cause)) {
          this.#isBroken = false;
          throw new ERRORS[cause[0]](cause[1]);
        }
        if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
        if (!isRetry) continue;
        this.#restart();
        throw new RangeError("WebAssembly ran out of memory for this call", { cause });
      }
    }
  }

  /** The module's memory. The view is made again when that has grown. @returns {Int32Array} */
  get numbers() {
    if (this.#numbers.length === 0) this.#numbers = new Int32Array(this.#buffer());
    return this.#numbers;
  }

  /**
   * Writes the text of the next call. It stays UTF-16, so that clusters are the string's indices.
   * @param {string} text
   * @param {number} address
   */
  write(text, address) {
    if (this.#units.length === 0) this.#units = new Uint16Array(this.#buffer());
    const units = this.#units;
    const start = address >>> 1;
    for (let index = 0; index < text.length; index++) units[start + index] = text.charCodeAt(index);
  }

  /**
   * @param {Uint8Array} bytes
   * @param {number} address
   */
  writeBytes(bytes, address) {
    new Uint8Array(this.#buffer()).set(bytes, address);
  }

  #load() {
    const bytes = read(this.#name);
    if (!bytes) throw new Error(`call and await init with aksara/${this.#name}.wasm first`);
    this.start(new WebAssembly.Module(bytes));
  }

  #buffer() {
    // Once a module is loaded, this only returns the exports of its current instance.
    return this.#bindings.initSync(/** @type {never} */ (undefined)).memory.buffer;
  }

  #restart() {
    for (const cache of this.caches) cache.clear();
    [this.#units, this.#numbers] = [new Uint16Array(), new Int32Array()];
    this.#bindings.__wbg_reset_state();
    this.#isBroken = false;
  }
}

/** @param {string} text */
export function checkText(text) {
  if (typeof text !== "string") throw new TypeError("give the text as a string");
  if (text.length > LONGEST_TEXT) {
    throw new RangeError(`the text is over the limit of ${LONGEST_TEXT} code units`);
  }
}
