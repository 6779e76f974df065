// The large picture, in which a glyph can be chosen with the pointer or the arrow keys.

/** @import { Font, Glyph } from "aksara" */
/** @import { Placed } from "./picture.js" */

import { byId, html } from "./dom.js";
import { draw } from "./picture.js";

/** @type {Readonly<Record<string, number | undefined>>} */
const ARROWS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
const details = byId("details", HTMLElement);

/**
 * @param {Font} font
 * @param {string} text
 * @param {Placed[]} placed
 * @param {boolean} isVertical
 */
export function showGlyphs(font, text, placed, isVertical) {
  const { picture, groups } = draw(font, placed, { isVertical, hasBoxes: true });
  /** @param {number} chosen */
  const choose = (chosen) => {
    groups.forEach((group, index) => {
      group.classList.toggle("chosen", index === chosen);
      group.tabIndex = index === chosen ? 0 : -1;
    });
    const { glyph } = placed[chosen];
    const later = placed
      .map((other) => other.glyph.cluster)
      .filter((cluster) => cluster > glyph.cluster);
    describe(font, glyph, text.slice(glyph.cluster, Math.min(text.length, ...later)));
  };
  groups.forEach((group, index) => {
    group.setAttribute("role", "img");
    group.setAttribute("aria-label", nameOf(font, placed[index].glyph));
    group.addEventListener("pointerenter", () => choose(index));
    group.addEventListener("focus", () => choose(index));
    group.addEventListener("keydown", (event) => {
      const step = ARROWS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      groups[index + step]?.focus();
    });
  });
  byId("picture", HTMLElement).replaceChildren(picture);
  if (groups.length > 0) choose(0);
  else details.replaceChildren("Type some text to see its glyphs.");
}

/**
 * @param {Font} font
 * @param {Glyph} glyph
 */
function nameOf(font, { id }) {
  return (id < font.glyphCount && font.glyphName(id)) || `gid${id}`;
}

/**
 * @param {Font} font
 * @param {Glyph} glyph
 * @param {string} characters Those of its cluster.
 */
function describe(font, glyph, characters) {
  const codes = Array.from(
    characters,
    (own) => `U+${own.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`,
  );
  details.replaceChildren(
    html("strong", {}, html("bdi", {}, nameOf(font, glyph))),
    ` · glyph ${glyph.id} · cluster ${glyph.cluster} “`,
    html("bdi", {}, characters),
    `” ${codes.join(" ")} · advance ${glyph.xAdvance}, ${glyph.yAdvance} · offset ${glyph.xOffset}, ${glyph.yOffset}`,
  );
}
