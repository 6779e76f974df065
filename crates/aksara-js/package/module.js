// What the three WebAssembly modules have in common.

/** The most code units in a text: the shaper's limit, in characters that each take two. */
const LONGEST_TEXT = 1 << 24;

/**
 * Reads a module from beside this file. Node is reached with no import, which a bundler would follow.
 * @param {URL} url
 * @returns {Promise<BufferSource>}
 */
export async function read(url) {
  /** @type {{ process?: { getBuiltinModule?(name: string): { readFileSync(url: URL): BufferSource } } }} */
  const host = /** @type {object} */ (globalThis);
  const files = url.protocol === "file:" && host.process?.getBuiltinModule?.("node:fs");
  if (files) return files.readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: ${response.status}`);
  return response.arrayBuffer();
}

/** A module's memory. Its views are made again when it has grown. */
export class Memory {
  #memory;
  #textRoom;
  #units = new Uint16Array();
  #numbers = new Int32Array();

  /** @param {{ memory: WebAssembly.Memory, text_room(length: number): number }} exports */
  constructor(exports) {
    this.#memory = exports.memory;
    this.#textRoom = exports.text_room;
  }

  /** @returns {Int32Array} */
  get numbers() {
    if (this.#numbers.length === 0) this.#numbers = new Int32Array(this.#memory.buffer);
    return this.#numbers;
  }

  /**
   * Writes the text of the next call. It stays UTF-16, so that clusters are the string's indices.
   * @param {string} text
   */
  write(text) {
    const start = this.#textRoom(text.length) >>> 1;
    if (this.#units.length === 0) this.#units = new Uint16Array(this.#memory.buffer);
    const units = this.#units;
    for (let index = 0; index < text.length; index++) units[start + index] = text.charCodeAt(index);
  }
}

/** @param {string} text */
export function checkText(text) {
  if (typeof text !== "string") throw new TypeError("give the text as a string");
  if (text.length > LONGEST_TEXT) throw new RangeError("the text is too long");
}
