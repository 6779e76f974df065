// The list of a run's steps, each with a small picture.

/** @import { Font, Glyph, Run } from "aksara/layout/standalone" */
/** @import { Placer } from "./placement.js" */
/** @import { TextRun } from "./runs.js" */

import { byId, html, svg } from "./dom.js";
import { mapBox, union, viewBox } from "./geometry.js";
import { limited, notify } from "./messages.js";
import { boxesOf, drawPlaced } from "./placement.js";
import { MOST_GLYPHS, tooManyGlyphs } from "./runs.js";

/**
 * @typedef {object} TracedStep
 * @property {string} name It stays the same when other steps come and go.
 * @property {Run} glyphs
 */

/** A font can have thousands. */
const MOST_STEPS = 500;
const COUNTERCLOCKWISE = [0, -1, 1, 0, 0, 0];
const rows = byId("steps", HTMLElement);

/**
 * @param {Font} font
 * @param {TextRun} run
 * @returns {TracedStep[]}
 */
export function traceRun(font, { text, options }) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  return limited(font.trace(text, options), "steps", MOST_STEPS).map(({ description, glyphs }) => {
    if (glyphs.length > MOST_GLYPHS) throw tooManyGlyphs(glyphs.length);
    const count = (counts.get(description) ?? 0) + 1;
    counts.set(description, count);
    return { name: count > 1 ? `${description}, pass ${count}` : description, glyphs };
  });
}

/**
 * Lists the steps and then the result, whose name is empty.
 * @param {TracedStep[]} steps
 * @param {TextRun} run
 * @param {Placer} placer
 * @param {string} chosen The name of the step to select, if the run has it.
 */
export function showSteps(steps, run, placer, chosen) {
  const glyphCount = steps.reduce((sum, { glyphs }) => sum + glyphs.length, 0);
  const hasPictures = glyphCount <= MOST_GLYPHS;
  notify("step pictures", !hasPictures && "This run's steps are too large for a picture each.");
  const pictures = hasPictures ? drawSteps(steps, run, placer) : [];
  const names = [...steps.map(({ name }) => name), ""];
  const selected = names.includes(chosen) ? chosen : "";
  const row = (/** @type {string} */ name, /** @type {number} */ index) => {
    const checked = name === selected;
    const radio = html("input", { type: "radio", name: "step", value: name, checked });
    return html("label", {}, radio, html("span", {}, name || "the result"), pictures[index] ?? "");
  };
  rows.replaceChildren(...names.map(row));
}

/**
 * A picture of each step and of the result, all at one scale. Vertical text lies on its side.
 * @param {TracedStep[]} steps
 * @param {TextRun} run
 * @param {Placer} placer
 */
function drawSteps(steps, run, placer) {
  const placed = [...steps.map(({ glyphs }) => placer.step(run, glyphs)), placer.result(run)];
  const turn = placer.isVertical ? COUNTERCLOCKWISE : [1, 0, 0, 1, 0, 0];
  // A line of a tall font is mostly empty, and would make the picture tiny.
  const inks = placed.flat().flatMap(({ ink }) => ink ?? []);
  const bounds = mapBox(turn, union(inks.length > 0 ? inks : boxesOf(placed.flat())));
  const attributes = {
    viewBox: viewBox(bounds),
    preserveAspectRatio: "xMinYMid",
    "aria-hidden": "true",
  };
  return placed.map((glyphs, index) => {
    const uses = glyphs.map(drawPlaced);
    if (index > 0 && index < steps.length) {
      const before = new Set(Array.from(steps[index - 1].glyphs, signature));
      Array.from(steps[index].glyphs, signature).forEach((own, place) => {
        uses[place].classList.toggle("changed", !before.has(own));
      });
    }
    return svg("svg", attributes, svg("g", { transform: `matrix(${turn.join(" ")})` }, ...uses));
  });
}

/** @param {Glyph} glyph */
function signature({ id, cluster, xAdvance, yAdvance, xOffset, yOffset }) {
  return [id, cluster, xAdvance, yAdvance, xOffset, yOffset].join();
}
