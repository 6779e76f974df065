/** @import { Font } from "../font.js" */
/** @import { DrawOptions } from "./options.js" */
/** @import { Picture } from "./results.js" */

import { shared } from "../font.js";
import { fonts, module, wasm } from "../modules/layout.js";
import { snapshot } from "../snapshot.js";

/**
 * Draws one glyph as SVG, in colour if it has any.
 * @param {Font} font
 * @param {number} glyph
 * @param {DrawOptions & { size?: number }} [options] The default `size` is the font's own.
 * @returns {Picture}
 */
export function drawGlyph(font, glyph, options) {
  const own = snapshot(options);
  const instance = shared.instanceOf(Object(font));
  if (!instance) throw new TypeError("give a Font");
  return module.run(() => wasm.draw_glyph(fonts.get(instance).number, glyph, own));
}
