// Makes a module smaller with Binaryen.

import assert from "node:assert/strict";

import binaryen from "binaryen";

/** The standard library's functions that start a panic. */
const PANICS =
  /^(core|alloc|std)(\[\w+\])?::.*(panicking::|::panic_|_fail(ed)?\b|capacity_overflow|handle_(alloc_)?error)/;
/** Memory starts as zeros, so this many of them in a row are left out of the file. */
const SHORTEST_GAP = 4096;

/**
 * @param {Uint8Array} wasm A module that still has the names of its functions.
 * @param {object} options
 * @param {Map<string, Buffer>} options.without Constants to leave out. Their places hold zeros until
 *   the package writes them back.
 * @param {boolean} options.isThorough Whether to optimize all the code, which is slow.
 */
export function shrink(wasm, { without, isThorough }) {
  const module = binaryen.readBinary(wasm);
  const constants = readConstants(module);
  const addresses = cutOut(constants, without);
  trapOnPanic(module);
  eraseLocations(constants);

  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // Inlining and sorting by use both part similar code, which then compresses worse.
  binaryen.setOneCallerInlineMaxSize(0);
  if (isThorough) module.optimize();
  module.runPasses(["remove-unused-module-elements", "reorder-functions-by-name"]);
  // This undoes Binaryen's many small data segments, which compress worse than the zeros between them.
  writeConstants(module, constants);
  const bytes = module.emitBinary();
  module.dispose();
  return { bytes, addresses };
}

/**
 * A panic in WebAssembly prints nothing and ends in a trap. This goes straight to the trap.
 * @param {binaryen.Module} module
 */
function trapOnPanic(module) {
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const own = module.getFunctionByIndex(index);
    const { name, results } = binaryen.getFunctionInfo(own);
    if (PANICS.test(name) && results === binaryen.none) {
      // @ts-expect-error Binaryen's types lack this.
      binaryen.Function.setBody(own, module.unreachable());
    }
  }
}

/**
 * Only a panic's message reads a source location: a file name's address and length, a line and a column.
 * @param {Buffer} memory
 */
function eraseLocations(memory) {
  /** @type {Map<number, number>} */
  const names = new Map();
  for (let at = 0; at + 16 <= memory.length; at += 4) {
    const start = memory.readUInt32LE(at);
    const end = start + memory.readUInt32LE(at + 4);
    if (end - start > 256 || end >= memory.length) continue;
    if (/^[\w./\\:+-]+\.rs\0$/.test(memory.toString("latin1", start, end + 1))) {
      memory.fill(0, at, at + 16);
      names.set(start, end);
    }
  }
  for (const [start, end] of names) memory.fill(0, start, end);
}

/**
 * Fills every copy of each constant with zeros, and returns their addresses by name.
 * @param {Buffer} memory
 * @param {Map<string, Buffer>} constants
 */
function cutOut(memory, constants) {
  /** @type {Record<string, number[]>} */
  const addresses = {};
  // Some languages have the same patterns, so all are found before any is erased.
  for (const [name, bytes] of constants) {
    addresses[name] = [];
    for (let at = memory.indexOf(bytes); at >= 0; at = memory.indexOf(bytes, at + 1)) {
      addresses[name].push(at);
    }
    assert.ok(addresses[name].length > 0, `the module does not have ${name}`);
  }
  for (const [name, bytes] of constants) {
    for (const at of addresses[name]) memory.fill(0, at, at + bytes.length);
  }
  return addresses;
}

/**
 * The module's memory at its start, up to the end of its last data segment.
 * @param {binaryen.Module} module
 */
function readConstants(module) {
  /** @type {{ getNumDataSegments(): number, getDataSegmentInfo(segment: number): { offset: number, data: ArrayBuffer } }} */
  const untyped = /** @type {never} */ (module);
  const segments = Array.from({ length: untyped.getNumDataSegments() }, (_, index) =>
    untyped.getDataSegmentInfo(module.getDataSegmentByIndex(index)),
  );
  const ends = segments.map(({ offset, data }) => offset + data.byteLength);
  const memory = Buffer.alloc(Math.max(...ends));
  for (const { offset, data } of segments) memory.set(new Uint8Array(data), offset);
  return memory;
}

/**
 * @param {binaryen.Module} module
 * @param {Buffer} memory
 */
function writeConstants(module, memory) {
  const gap = Buffer.alloc(SHORTEST_GAP);
  const segments = [];
  for (let start = 0; start < memory.length; start++) {
    if (memory[start] === 0) continue;
    const found = memory.indexOf(gap, start);
    const end = found < 0 ? memory.length : found;
    segments.push({ offset: module.i32.const(start), data: memory.subarray(start, end) });
    start = end;
  }
  const { initial, max = -1 } = module.getMemoryInfo();
  module.setMemory(initial, max, null, segments);
}
