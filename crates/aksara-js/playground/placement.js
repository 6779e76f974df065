// Puts glyphs on the page: where layout has them, or where a step of the trace has them.

/** @import { Block, Glyph, Run } from "aksara/layout/standalone" */
/** @import { Box, Matrix } from "./geometry.js" */
/** @import { TextRun } from "./runs.js" */
/** @import { GlyphSymbol, Symbols } from "./symbols.js" */

import { svg } from "./dom.js";
import { CLOCKWISE, mapBox, mapPoint } from "./geometry.js";

/**
 * A glyph on the page. Lengths are in font units.
 * @typedef {object} Placed
 * @property {TextRun} run
 * @property {number} index Its place among the run's glyphs.
 * @property {number} id
 * @property {number} cluster An index into the run's text.
 * @property {GlyphSymbol} symbol
 * @property {number[]} matrix From its symbol to the page.
 * @property {Box} cell The area of its advance.
 * @property {Box | undefined} ink
 */

/**
 * A glyph in a block's coordinates, whose x runs along the line.
 * @typedef {Record<"id" | "cluster" | "x" | "y" | "pen" | "advance", number>} BlockGlyph
 */

export class Placer {
  #toPage;
  #symbols;

  /**
   * @param {Block} block
   * @param {Symbols} symbols
   */
  constructor(block, symbols) {
    /** @type {Matrix} */
    this.#toPage = block.toPage;
    this.#symbols = symbols;
    this.isVertical = this.#toPage[0] === 0;
    /** Whether vertical lines follow each other from the right. */
    this.stacksLeftward = this.#toPage[2] < 0;
    /** The area of all the lines. */
    this.area = mapBox(this.#toPage, { x: 0, y: 0, width: block.width, height: block.height });
  }

  /**
   * All the text, with one run as a step left it. The rest of its line makes room for that.
   * @param {TextRun[]} runs
   * @param {TextRun | undefined} chosen
   * @param {Run | undefined} step
   */
  text(runs, chosen, step) {
    if (!chosen || !step) return runs.flatMap((run) => this.result(run));
    const growth = step.advance - chosen.laidOut.rect.width;
    const lineShift = chosen.line.direction === "rtl" ? -growth : 0;
    const chosenIndex = runs.indexOf(chosen);
    return runs.flatMap((run, index) => {
      if (run === chosen) return this.step(run, step);
      if (run.line !== chosen.line) return this.result(run);
      return this.result(run, lineShift + (index > chosenIndex ? growth : 0));
    });
  }

  /**
   * A run as layout set it.
   * @param {TextRun} run
   * @param {number} [shift] How far to move it along its line.
   */
  result(run, shift = 0) {
    const { ids, clusters, xs, ys, advances, rect, start } = run.laidOut;
    let end = rect.x + shift;
    return Array.from(ids, (id, index) => {
      const [pen, advance] = [end, advances[index]];
      end += advance;
      const [x, y, cluster] = [xs[index] + shift, ys[index], clusters[index] - start];
      return this.#place(run, index, { id, cluster, x, y, pen, advance });
    });
  }

  /**
   * A run as a step left it. It starts where the finished run starts in the direction of its line.
   * @param {TextRun} run
   * @param {Run} step
   */
  step(run, step) {
    const { rect, y: baseline, isUpright } = run.laidOut;
    // A block's y runs down the page, or the way that its vertical lines follow each other.
    const up = this.isVertical && !this.stacksLeftward ? 1 : -1;
    let end = rect.x + (run.line.direction === "rtl" ? rect.width - step.advance : 0);
    return Array.from(step, (/** @type {Glyph} */ glyph, index) => {
      const { id, cluster, xOffset, yOffset } = glyph;
      const [pen, advance] = [end, glyph.xAdvance - glyph.yAdvance];
      end += advance;
      const [along, above] = isUpright ? [-yOffset, xOffset] : [xOffset, yOffset];
      const [x, y] = [pen + along, baseline + up * above];
      return this.#place(run, index, { id, cluster, x, y, pen, advance });
    });
  }

  /**
   * @param {TextRun} run
   * @param {number} index
   * @param {BlockGlyph} glyph
   * @returns {Placed}
   */
  #place(run, index, { id, cluster, x, y, pen, advance }) {
    const turn = run.laidOut.isSideways ? CLOCKWISE.slice(0, 4) : [1, 0, 0, 1];
    const matrix = [...turn, ...mapPoint(this.#toPage, x, y)];
    const cell = mapBox(this.#toPage, { ...run.laidOut.rect, x: pen, width: advance });
    const symbol = this.#symbols.get(id);
    const ink = symbol.ink && mapBox(matrix, symbol.ink);
    return { run, index, id, cluster, symbol, matrix, cell, ink };
  }
}

/** @param {Placed} glyph */
export function drawPlaced({ symbol, matrix }) {
  const transform = `matrix(${matrix.join(" ")})`;
  return svg("use", { href: symbol.href, transform, "data-name": symbol.name });
}

/**
 * The boxes that a picture of these glyphs must hold.
 * @param {Placed[]} glyphs
 */
export function boxesOf(glyphs) {
  return glyphs.flatMap(({ cell, ink }) => (ink ? [cell, ink] : [cell]));
}
