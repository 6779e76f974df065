// Draws a run as SVG.

/** @import { Font, Glyph, Run } from "aksara" */

import { svg } from "./dom.js";

/** A hostile font can make millions of glyphs of a short text. */
const MOST_GLYPHS = 2000;

/**
 * A glyph, where the pen is for it, how far it moves on, and where the glyph's origin is. The y axis points up.
 * @typedef {{ glyph: Glyph, pen: number, advance: number, x: number, y: number }} Placed
 */

/**
 * The glyphs of a finished run.
 * @param {Run} run
 * @returns {Placed[]}
 */
export function place(run) {
  const isVertical = isVerticalRun(run);
  let pen = 0;
  return firstGlyphs(run).map((glyph) => {
    const advance = glyph.xAdvance - glyph.yAdvance;
    const [x, y] = isVertical
      ? [glyph.xOffset, glyph.yOffset - pen]
      : [pen + glyph.xOffset, glyph.yOffset];
    pen += advance;
    return { glyph, pen: pen - advance, advance, x, y };
  });
}

/**
 * The glyphs after a step. They are in the order of the text, have no advances until substitution is over, and count
 * a mark's offset from its base.
 * @param {Font} font
 * @param {Run} run
 * @returns {Placed[]}
 */
export function placeStep(font, run) {
  const glyphs = firstGlyphs(run);
  const isPositioned = glyphs.some((glyph) => glyph.xAdvance !== 0);
  /** @param {Glyph} glyph */
  const advanceOf = (glyph) =>
    isPositioned ? glyph.xAdvance : glyph.id < font.glyphCount ? font.advance(glyph.id) : 0;
  const isBackward = run.direction === "rtl";
  let end = isBackward ? glyphs.reduce((sum, glyph) => sum + advanceOf(glyph), 0) : 0;
  let base = end;
  const placed = glyphs.map((glyph) => {
    const advance = advanceOf(glyph);
    const pen = isBackward ? end - advance : end;
    end += isBackward ? -advance : advance;
    if (advance !== 0) base = pen;
    const [dx, dy] = isVerticalRun(run) ? [0, 0] : [glyph.xOffset, glyph.yOffset];
    return { glyph, pen, advance, x: (dx || dy ? base : pen) + dx, y: dy };
  });
  return isBackward ? placed.reverse() : placed;
}

/** @param {Run} run */
export function isVerticalRun(run) {
  return run.direction === "ttb" || run.direction === "btt";
}

/** @param {Run} run */
function firstGlyphs(run) {
  return Array.from(
    { length: Math.min(run.length, MOST_GLYPHS) },
    (_, index) => run.at(index) ?? [],
  ).flat();
}

/**
 * Each glyph is a group of its outline and, if `hasBoxes`, the box of its advance.
 * @param {Font} font
 * @param {Placed[]} placed
 * @param {{ isVertical?: boolean, hasBoxes?: boolean }} [options]
 */
export function draw(font, placed, { isVertical = false, hasBoxes = false } = {}) {
  const em = font.unitsPerEm;
  const ascent = Math.max(font.metric("ascender"), em / 2);
  const height = ascent + Math.max(-font.metric("descender"), 0);
  const length = placed.reduce((most, { pen, advance }) => Math.max(most, pen + advance), em / 2);
  /** @param {number} start @param {number} size */
  const band = (start, size) =>
    isVertical
      ? { x: -em / 2, y: start, width: em, height: size }
      : { x: start, y: -ascent, width: size, height };
  const groups = placed.map(({ glyph, pen, advance, x, y }) => {
    const box = hasBoxes ? [svg("rect", band(pen, Math.max(advance, 0)))] : [];
    return svg(
      "g",
      {},
      ...box,
      svg("path", { d: outline(font, glyph.id), transform: `matrix(1 0 0 -1 ${x} ${-y})` }),
    );
  });
  const viewBox = Object.values(band(-em / 8, length + em / 4)).join(" ");
  const picture = svg(
    "svg",
    { viewBox, preserveAspectRatio: "xMinYMid", class: isVertical ? "vertical" : "" },
    ...groups,
  );
  // A long text scrolls, and stays large enough to point at.
  if (hasBoxes && !isVertical) picture.style.minWidth = `${(2 * length) / em}rem`;
  return { picture, groups };
}

/**
 * A damaged glyph is left blank, so that the others show.
 * @param {Font} font
 * @param {number} glyph
 */
function outline(font, glyph) {
  try {
    return font.svgPath(glyph);
  } catch {
    return "";
  }
}
