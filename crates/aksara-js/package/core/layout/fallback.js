// Font fallback. The module never calls the user's code. It lays the text out with the answers that
// are known, and notes its other requests. Then the user is asked, and the text is laid out again.

/** @import { Font } from "../font.js" */
/** @import { Arguments } from "./arguments.js" */
/** @import { FontRequest } from "./options.js" */

import { shared } from "../font.js";

/** @typedef {Omit<FontRequest, "font"> & { font: number }} Request A request whose font is a place in a list. */

/**
 * Work that yields what each callback returned, and is resumed with that or with what it resolves to.
 * @template T
 * @typedef {Generator<unknown, T, unknown>} Steps
 */

/** Fonts need no glyphs for these. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** What the fallback callbacks of one block or editor have answered. */
export class Answers {
  #given;
  /** @type {Map<string, number | undefined>} The place of the font for each request. */
  #known = new Map();
  /** @type {Map<string, Request>} */
  #open = new Map();
  /** @type {Set<string>} The requests that have waited for a round. */
  #postponed = new Set();

  /** @param {Arguments} given */
  constructor(given) {
    this.#given = given;
    /** What the module calls. It is absent if there is no fallback. */
    this.find = given.fallbacks.length > 0 ? this.#find.bind(this) : undefined;
  }

  /**
   * Repeats an attempt at layout until it has all the fonts that the callbacks will give.
   * @param {() => void} attempt
   * @param {() => void} discard Undoes the attempt.
   * @returns {Steps<void>}
   */
  *settle(attempt, discard) {
    for (let isSettled = false; !isSettled;) {
      this.#open.clear();
      attempt();
      try {
        isSettled = !(yield* this.#askOpen());
      } finally {
        if (!isSettled) discard();
      }
    }
  }

  /** @param {Request} request */
  #find(request) {
    const key = JSON.stringify(request);
    if (!this.#known.has(key)) this.#open.set(key, request);
    return this.#known.get(key);
  }

  /**
   * Asks about the open requests, and returns whether any got a font.
   * @returns {Steps<boolean>}
   */
  *#askOpen() {
    /** @type {Map<string, Set<Font>>} The fonts given in this round, for each kind of request. */
    const found = new Map();
    for (const [key, request] of [...this.#open]) {
      const kind = JSON.stringify({ ...request, text: "" });
      const fonts = found.get(kind) ?? new Set();
      // Layout tries those fonts by itself, so it will probably not make this request again.
      if (!this.#postponed.has(key) && [...fonts].some((font) => suits(font, request))) {
        this.#postponed.add(key);
        continue;
      }
      const font = yield* this.#ask({ ...request, font: this.#given.fonts[request.font] });
      this.#known.set(key, font && this.#given.placeOf(font));
      if (font) found.set(kind, fonts.add(font));
    }
    return found.size > 0;
  }

  /**
   * The first answer that suits the request, or else the first answer.
   * @param {FontRequest} request
   * @returns {Steps<Font | undefined>}
   */
  *#ask(request) {
    let first;
    for (const callback of this.#given.fallbacks) {
      const answer = yield callback(request);
      if (answer === undefined || answer === null) continue;
      if (typeof answer !== "object" || !shared.instanceOf(answer)) {
        const isPromise = answer instanceof Promise;
        throw new TypeError(
          `fallback: ${isPromise ? "only layoutAsync can wait for a promise" : "return a Font or null"}`,
        );
      }
      const font = /** @type {Font} */ (answer);
      if (suits(font, request)) return font;
      first ??= font;
    }
    return first;
  }
}

/**
 * Whether a font has all of a grapheme, in colour if it is an emoji.
 * @param {Font} font
 * @param {{ text: string, isEmoji: boolean }} request
 */
function suits(font, { text, isEmoji }) {
  const glyphs = Array.from(text.replace(INVISIBLE, ""), (character) => font.glyph(character));
  if (glyphs.includes(null)) return false;
  return !isEmoji || glyphs.some((glyph) => font.isColor(Number(glyph)));
}

/**
 * @template T
 * @param {Steps<T>} steps
 */
export function finish(steps) {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

/**
 * @template T
 * @param {Steps<T>} steps
 */
export async function finishAsync(steps) {
  let step = steps.next();
  while (!step.done) step = steps.next(await step.value);
  return step.value;
}
