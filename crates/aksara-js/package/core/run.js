/** @import { Direction } from "./options.js" */

/**
 * Draw it at the pen plus its offset, then move the pen by its advance. The y axis points up.
 * @typedef {object} Glyph
 * @property {number} id
 * @property {number} cluster The index in the string at which its cluster starts.
 * @property {number} xAdvance
 * @property {number} yAdvance
 * @property {number} xOffset
 * @property {number} yOffset
 * @property {boolean} isUnsafeToBreak
 * @property {boolean} isUnsafeToConcat
 * @property {boolean} isSafeToInsertTatweel
 */

// A run is the number of its glyphs, its script and its direction, and then a column for each field.
const HEADER = 3;
const COLUMNS = 7;
/** @type {readonly Direction[]} */
const DIRECTIONS = ["ltr", "rtl", "ttb", "btt"];

/**
 * Short runs share a buffer of this many numbers, since making one takes longer than shaping a word.
 * The caller never sees it.
 */
const POOL_LENGTH = 1 << 12;
let pool = new Int32Array();
let pooled = 0;

/** Glyphs from the left or from the top. It holds none of the module's memory. */
export class Run {
  #numbers;
  #start;
  /** @type {(Int32Array | Uint32Array | undefined)[] | undefined} The arrays that have been asked for. */
  #arrays;

  /**
   * Runs come from `Font.shape`.
   * @param {Int32Array} numbers
   * @param {number} start
   */
  constructor(numbers, start) {
    this.#numbers = numbers;
    this.#start = start;
  }

  /** With a tag, libraries that wrap state in proxies leave the object alone. */
  get [Symbol.toStringTag]() {
    return "Run";
  }

  /** The number of glyphs. */
  get length() {
    return this.#numbers[this.#start];
  }

  /** An ISO 15924 code. */
  get script() {
    const code = this.#numbers[this.#start + 1];
    return String.fromCharCode(...[24, 16, 8, 0].map((shift) => (code >>> shift) & 0xff));
  }

  get direction() {
    return DIRECTIONS[this.#numbers[this.#start + 2]];
  }

  /** How far the pen moves along the line. */
  get advance() {
    const numbers = this.#numbers;
    const { length } = this;
    const first = this.#start + HEADER + 2 * length;
    let sum = 0;
    for (let x = first; x < first + length; x++) sum += numbers[x] - numbers[x + length];
    return sum;
  }

  /** The id of each glyph. Like the other arrays, it has a buffer of its own, which may be transferred. */
  get ids() {
    return this.#column(0, Uint32Array);
  }

  get clusters() {
    return this.#column(1, Uint32Array);
  }

  get xAdvances() {
    return this.#column(2, Int32Array);
  }

  get yAdvances() {
    return this.#column(3, Int32Array);
  }

  get xOffsets() {
    return this.#column(4, Int32Array);
  }

  get yOffsets() {
    return this.#column(5, Int32Array);
  }

  /**
   * A negative index counts from the end.
   * @param {number} index
   * @returns {Glyph | undefined}
   */
  at(index) {
    const own = Math.trunc(index) + (index <= -1 ? this.length : 0);
    return own >= 0 && own < this.length ? this.#glyph(own) : undefined;
  }

  /** @returns {Iterator<Glyph>} */
  *[Symbol.iterator]() {
    for (let index = 0; index < this.length; index++) yield this.#glyph(index);
  }

  /**
   * @param {number} index
   * @returns {Glyph}
   */
  #glyph(index) {
    const numbers = this.#numbers;
    const first = this.#start + HEADER + index;
    const { length } = this;
    const flags = numbers[first + 6 * length];
    return {
      id: numbers[first] >>> 0,
      cluster: numbers[first + length],
      xAdvance: numbers[first + 2 * length],
      yAdvance: numbers[first + 3 * length],
      xOffset: numbers[first + 4 * length],
      yOffset: numbers[first + 5 * length],
      isUnsafeToBreak: (flags & 1) !== 0,
      isUnsafeToConcat: (flags & 2) !== 0,
      isSafeToInsertTatweel: (flags & 4) !== 0,
    };
  }

  /**
   * A copy of a column. It is kept, and made again if its buffer has been transferred.
   * @template {Int32Array | Uint32Array} T
   * @param {number} column
   * @param {new (length: number) => T} Type
   * @returns {T}
   */
  #column(column, Type) {
    const numbers = this.#numbers;
    const { length } = this;
    const arrays = (this.#arrays ??= new Array(COLUMNS));
    if (arrays[column]?.length) return /** @type {T} */ (arrays[column]);
    const array = new Type(length);
    const start = this.#start + HEADER + column * length;
    for (let index = 0; index < length; index++) array[index] = numbers[start + index];
    arrays[column] = array;
    return array;
  }
}

/**
 * Copies a run out of the module's memory.
 * @param {Int32Array} memory
 * @param {number} start
 */
export function copyRun(memory, start) {
  const length = HEADER + COLUMNS * memory[start];
  if (length > POOL_LENGTH / 4) return new Run(memory.slice(start, start + length), 0);
  if (pooled + length > pool.length) [pool, pooled] = [new Int32Array(POOL_LENGTH), 0];
  pool.set(memory.subarray(start, start + length), pooled);
  pooled += length;
  return new Run(pool, pooled - length);
}
