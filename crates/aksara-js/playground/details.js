// The line under the picture that describes a glyph.

/** @import { Run } from "aksara/layout/standalone" */
/** @import { Placed } from "./placement.js" */

import { byId, html } from "./dom.js";
import { codePoint } from "./messages.js";

const details = byId("details", HTMLElement);

/**
 * @param {Placed} placed
 * @param {Run | undefined} shaped The glyphs of its run, as the shaper gives them.
 */
export function describeGlyph({ run, index, id, cluster, symbol }, shaped) {
  const later = Array.from(shaped?.clusters ?? []).filter((own) => own > cluster);
  const characters = run.text.slice(cluster, Math.min(run.text.length, ...later));
  // The command counts characters, where a string counts UTF-16 code units.
  const number = [...run.text.slice(0, cluster)].length;
  const glyph = shaped?.at(index);
  const position =
    glyph?.id === id
      ? `advance ${glyph.xAdvance}, ${glyph.yAdvance} · offset ${glyph.xOffset}, ${glyph.yOffset}`
      : "made by layout";
  details.replaceChildren(
    html("strong", {}, html("bdi", {}, symbol.name)),
    ` · glyph ${id} · ${position} · cluster ${number} “`,
    html("bdi", {}, characters),
    `” ${Array.from(characters, codePoint).join(" ")}`,
  );
}

/** @param {string} message */
export function describeNothing(message) {
  details.replaceChildren(message);
}
