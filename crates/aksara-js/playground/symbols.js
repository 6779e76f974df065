// Has the library draw each different glyph once, for all the page's pictures to use.

/** @import { Font } from "aksara/layout/standalone" */
/** @import { Box } from "./geometry.js" */

import { drawGlyph } from "aksara/layout/standalone";

import { byId, svg } from "./dom.js";
import { list, notify, reason } from "./messages.js";

/**
 * @typedef {object} GlyphSymbol
 * @property {string} name The glyph's name.
 * @property {string} href
 * @property {Box | undefined} ink Its box in font units, from its origin, with y down.
 */

/** Glyphs are drawn in this unlikely colour, which is then replaced so that the style sheet can set it. */
const TEXT_COLOR = "#010203";
const COLOR_ATTRIBUTES = ["fill", "stop-color"];
/** A hostile font can make megabytes of each glyph. */
const MOST_MARKUP = 64 << 20;
const definitions = byId("symbols", SVGDefsElement);

/** The symbols of one instance of a font. They replace those of the last. */
export class Symbols {
  #font;
  #palette;
  /** @type {Map<number, GlyphSymbol>} */
  #known = new Map();
  /** @type {string[]} */
  #warnings = [];
  #markupLength = 0;

  /**
   * @param {Font} font
   * @param {number} palette
   */
  constructor(font, palette) {
    this.#font = font;
    this.#palette = palette;
    definitions.replaceChildren();
    notify("undrawn", false);
  }

  /** @param {number} id */
  get(id) {
    const symbol = this.#known.get(id) ?? this.#make(id);
    this.#known.set(id, symbol);
    return symbol;
  }

  /**
   * @param {number} id
   * @returns {GlyphSymbol}
   */
  #make(id) {
    const name = (id < this.#font.glyphCount && this.#font.glyphName(id)) || `gid${id}`;
    const symbol = { name, href: `#g${id}` };
    try {
      return { ...symbol, ink: this.#draw(id, name) };
    } catch (error) {
      this.#warn(name, reason(error));
      return { ...symbol, ink: undefined };
    }
  }

  /**
   * @param {number} id
   * @param {string} name
   */
  #draw(id, name) {
    if (this.#markupLength > MOST_MARKUP) throw new Error("the picture is over its limit of 64 MB");
    const drawing = drawGlyph(this.#font, id, {
      size: this.#font.unitsPerEm,
      palette: this.#palette,
      color: TEXT_COLOR,
      idPrefix: `g${id}-`,
    });
    if (drawing.warning) this.#warn(name, drawing.warning);
    this.#markupLength += drawing.svg.length;
    const root = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
    for (const attribute of COLOR_ATTRIBUTES) {
      for (const element of root.querySelectorAll(`[${attribute}="${TEXT_COLOR}"]`)) {
        element.setAttribute(attribute, "currentColor");
      }
    }
    const { x, y, width, height } = drawing;
    definitions.append(svg("g", { id: `g${id}`, transform: `translate(${-x} ${-y})` }, root));
    // A picture with no ink is still one unit square.
    return width > 1 || height > 1 ? { x: -x, y: -y, width, height } : undefined;
  }

  /**
   * @param {string} name
   * @param {string} problem
   */
  #warn(name, problem) {
    this.#warnings.push(`${name} (${problem})`);
    notify("undrawn", `Some glyphs are not drawn as the font intends: ${list(this.#warnings)}.`);
  }
}
