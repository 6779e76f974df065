/** @import { Font } from "../font.js" */
/** @import { Source } from "./block.js" */
/** @import { Steps } from "./fallback.js" */
/** @import { AsyncLayoutOptions, LayoutOptions } from "./options.js" */

import { Cache } from "../cache.js";
import { wasm } from "../modules/layout.js";
import { Arguments } from "./arguments.js";
import { Block, withBlock } from "./block.js";
import { Answers, finish, finishAsync } from "./fallback.js";

/**
 * Sets any text in lines. Each grapheme takes the first of `fonts` that has it.
 * @param {string} text
 * @param {Font | Iterable<Font>} fonts
 * @param {LayoutOptions} [options]
 * @returns {Block}
 */
export function layout(text, fonts, options) {
  return finish(makeBlock(new Arguments(text, fonts, options)));
}

/**
 * Does what `layout` does, and waits for a `fallback` that returns promises.
 * @param {string} text
 * @param {Font | Iterable<Font>} fonts
 * @param {AsyncLayoutOptions} [options]
 * @returns {Promise<Block>}
 */
export async function layoutAsync(text, fonts, options) {
  return finishAsync(makeBlock(new Arguments(text, fonts, options)));
}

/**
 * @param {Arguments} given
 * @returns {Steps<Block>}
 */
function* makeBlock(given) {
  const answers = new Answers(given);
  /** @type {Source} */
  const source = {
    given,
    cost: given.cost,
    entries: [],
    make: (numbers) => given.passTo(wasm.layout, numbers, answers.find),
  };
  let warning;
  yield* answers.settle(
    () => (warning = withBlock(source, wasm.take_warning)),
    () => Cache.forget(source),
  );
  if (warning) console.warn(`aksara: ${warning}`);
  return new Block(source);
}
