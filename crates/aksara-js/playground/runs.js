// Lays out the text, and says how to shape each of its runs again for inspection.

/** @import { Block, Font, Line, LineRun, ShapeOptions } from "aksara/layout/standalone" */
/** @import { Settings } from "./settings.js" */

import { layout } from "aksara/layout/standalone";

import { codePoint, count, limited, list, notify } from "./messages.js";

/**
 * Text of one script and direction on one line.
 * @typedef {object} TextRun
 * @property {Line} line
 * @property {LineRun} laidOut
 * @property {string} text
 * @property {boolean} isShaped It is false for tabs and line ends, which layout handles alone.
 * @property {ShapeOptions} options With these, `shape` gives the text the glyphs that layout gave it.
 */

const MOST_CHARACTERS = 5000;
/** A hostile font can make millions of glyphs of a short text. */
export const MOST_GLYPHS = 20_000;
/** Shaping looks at five characters on each side of a run. */
const CONTEXT = 5;

/**
 * Lengths are in font units.
 * @param {string} typed
 * @param {Font} font
 * @param {Settings} settings
 * @param {number} width
 * @returns {{ block: Block, runs: TextRun[] }}
 */
export function layOut(typed, font, settings, width) {
  const { direction, script, language, features } = settings;
  const characters = Array.from(typed.replace(/\p{Surrogate}/gu, "\uFFFD"));
  const text = limited(characters, "characters", MOST_CHARACTERS).join("");
  const block = layout(text, font, {
    size: font.unitsPerEm,
    width,
    direction,
    script,
    language,
    features,
    textOrientation: settings.isUpright ? "upright" : "mixed",
    // Trimming would show spacing that the font's rules did not make.
    spacingTrim: "space-all",
  });
  reportMissing(
    block.missing.map(([start, end]) => text.slice(start, end)),
    font,
  );

  const runs = block.lines.flatMap((line) =>
    line.runs.map((laidOut) => {
      const { start, end } = laidOut;
      const own = text.slice(start, end);
      const options = {
        script: laidOut.script,
        direction: laidOut.direction,
        language,
        features,
        startOfText: start === 0,
        before: [...text.slice(Math.max(start - 2 * CONTEXT, 0), start)].slice(-CONTEXT).join(""),
        after: [...text.slice(end, end + 2 * CONTEXT)].slice(0, CONTEXT).join(""),
      };
      const isShaped = !/^[\t-\r\x85\u2028\u2029]*$/.test(own);
      return { line, laidOut, text: own, isShaped, options };
    }),
  );
  const glyphCount = runs.reduce((sum, run) => sum + run.laidOut.ids.length, 0);
  if (glyphCount > MOST_GLYPHS) throw tooManyGlyphs(glyphCount);
  return { block, runs };
}

/** @param {number} glyphCount */
export function tooManyGlyphs(glyphCount) {
  const counts = `${count(glyphCount)} glyphs of it, and the page draws up to ${count(MOST_GLYPHS)}`;
  return new RangeError(`the font makes ${counts}`);
}

/**
 * @param {string[]} graphemes The parts of the text that the font cannot show.
 * @param {Font} font
 */
function reportMissing(graphemes, font) {
  const lacks = (/** @type {string} */ own) => font.glyph(own) === null && !/\p{DI}/u.test(own);
  const lacking = [...new Set(graphemes.join(""))].filter(lacks);
  // The isolates keep a right-to-left letter from turning the list around.
  const names = lacking.map((own) => `\u2068${own}\u2069 ${codePoint(own)}`);
  notify(
    "missing",
    names.length > 0 &&
      `The font has no glyph for ${list(names)}. Choose another font, or change the text.`,
  );
}
