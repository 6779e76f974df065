/**
 * A WebAssembly module: its bytes, the compiled module, a response that has it, or a promise of one of those.
 * @typedef {BufferSource | WebAssembly.Module | Response | PromiseLike<BufferSource | WebAssembly.Module | Response>} ModuleInput
 */

/**
 * Compiles a module, unless it is compiled already. Edge runtimes allow only the latter.
 * @param {ModuleInput} input
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(input) {
  const given = await input;
  if (given instanceof WebAssembly.Module) return given;
  if (typeof Response === "function" && given instanceof Response) {
    if (!given.ok) throw new Error(`cannot load ${given.url}: status ${given.status}`);
    const isTyped = given.headers.get("content-type") === "application/wasm";
    if (isTyped && WebAssembly.compileStreaming) return WebAssembly.compileStreaming(given);
    return WebAssembly.compile(await given.arrayBuffer());
  }
  if (typeof (/** @type {BufferSource | undefined} */ (given)?.byteLength) !== "number") {
    throw new TypeError("give the bytes of a module, a WebAssembly.Module or a Response");
  }
  return WebAssembly.compile(/** @type {BufferSource} */ (given));
}
