// Where the bytes of modules and language data come from. They have names such as `shape` and `patterns/de`.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** @type {Map<string, () => Bytes>} */
const sources = new Map();
/** @type {((name: string) => Bytes) | undefined} */
let readOther;

/**
 * @param {string} name
 * @param {() => Bytes} read
 */
export function provide(name, read) {
  sources.set(name, read);
}

/** @param {(name: string) => Bytes} read Reads whatever has not been provided. */
export function readOthersWith(read) {
  readOther = read;
}

/** @param {string} name */
export function canRead(name) {
  return sources.has(name) || readOther !== undefined;
}

/** @param {string} name */
export function read(name) {
  return sources.get(name)?.() ?? readOther?.(name);
}
