// The large picture, in which a glyph can be chosen with the pointer or the arrow keys.

/** @import { Placed, Placer } from "./placement.js" */
/** @import { TextRun } from "./runs.js" */

import { byId, svg } from "./dom.js";
import { contains, grow, union, viewBox } from "./geometry.js";
import { boxesOf, drawPlaced } from "./placement.js";

/** @type {Readonly<Record<string, number | undefined>>} */
const ARROWS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };
/** Pixels around the lines and their ink. */
const MARGIN = 10;
/** Pixels around a mark's ink in which the pointer still chooses it. */
const MARK_REACH = 2;
const frame = byId("picture", HTMLElement);

export class Picture {
  /** @type {Placed[]} */
  #glyphs = [];
  /** @type {SVGUseElement[]} */
  #uses = [];
  #root = svg("svg", {});
  #highlight = svg("rect", { class: "highlight" });
  #chosen = 0;
  #scale = 1;
  #lineLength = 0;
  #listeners;

  /**
   * @param {object} listeners
   * @param {(glyph: Placed) => void} listeners.onPoint Called when the chosen glyph changes.
   * @param {(glyph: Placed) => void} listeners.onPick Called for a click or a key.
   * @param {() => void} listeners.onResize
   */
  constructor(listeners) {
    this.#listeners = listeners;
    frame.addEventListener("pointermove", (event) => this.#point(this.#indexAt(event)));
    frame.addEventListener("click", (event) => this.#pick(this.#indexAt(event)));
    frame.addEventListener("keydown", (event) => {
      const step = ARROWS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      this.#pick(this.#chosen + step);
      this.reveal();
    });
    const observer = new ResizeObserver(() => {
      if (this.#lineLength !== availableLength()) listeners.onResize();
    });
    observer.observe(frame, { box: "border-box" });
  }

  /**
   * Gives the frame the shape for horizontal or vertical text, and returns the pixels that a line may take.
   * @param {boolean} isVertical
   */
  prepare(isVertical) {
    frame.classList.toggle("vertical", isVertical);
    this.#lineLength = availableLength();
    return this.#lineLength;
  }

  /**
   * @param {Placed[]} glyphs
   * @param {object} options
   * @param {Placer} options.placer
   * @param {number} options.scale Pixels in a font unit.
   * @param {TextRun | undefined} options.run The run that is being inspected.
   * @param {boolean} options.isAtStep Whether that is not yet finished.
   */
  show(glyphs, { placer, scale, run, isAtStep }) {
    const bounds = grow(union([placer.area, ...boxesOf(glyphs)]), MARGIN / scale);
    const cells = glyphs.map((glyph) =>
      svg("rect", { ...glyph.cell, class: glyph.run === run ? "cell inspected" : "cell" }),
    );
    this.#uses = glyphs.map(drawPlaced);
    this.#uses.forEach((use, index) => {
      use.classList.toggle("dimmed", isAtStep && glyphs[index].run !== run);
    });
    this.#root = svg("svg", {
      viewBox: viewBox(bounds),
      width: bounds.width * scale,
      height: bounds.height * scale,
      "aria-hidden": "true",
    });
    this.#root.append(...cells, this.#highlight, ...this.#uses);
    // A right-to-left frame starts scrolled to its right edge.
    frame.dir = placer.stacksLeftward ? "rtl" : "ltr";
    frame.replaceChildren(this.#root);
    this.#glyphs = glyphs;
    this.#scale = scale;
    this.#point(Math.max(Math.min(this.#chosen, glyphs.length - 1), 0));
  }

  clear() {
    [this.#glyphs, this.#uses] = [[], []];
    frame.replaceChildren();
  }

  /**
   * Chooses a glyph of a run, or its last if it has fewer.
   * @param {TextRun} run
   * @param {number} index
   */
  choose(run, index) {
    this.#point(this.#glyphs.findLastIndex((own) => own.run === run && own.index <= index));
  }

  /** Scrolls the picture, and not the page, so that the chosen glyph shows. */
  reveal() {
    const [outer, inner] = [frame, this.#highlight].map((own) => own.getBoundingClientRect());
    frame.scrollBy(
      Math.min(inner.left - outer.left, 0) || Math.max(inner.right - outer.right + 2 * MARGIN, 0),
      Math.min(inner.top - outer.top, 0) || Math.max(inner.bottom - outer.bottom, 0),
    );
  }

  /** @param {number} index */
  #point(index) {
    const glyph = this.#glyphs[index];
    if (!glyph || this.#uses[index].classList.contains("chosen")) return;
    this.#uses[this.#chosen]?.classList.remove("chosen");
    this.#uses[index].classList.add("chosen");
    this.#chosen = index;
    const box = isMark(glyph) && glyph.ink ? glyph.ink : glyph.cell;
    for (const [name, value] of Object.entries(box)) this.#highlight.setAttribute(name, `${value}`);
    this.#listeners.onPoint(glyph);
  }

  /** @param {number} index */
  #pick(index) {
    this.#point(index);
    if (this.#glyphs[index]) this.#listeners.onPick(this.#glyphs[index]);
  }

  /**
   * The glyph whose ink is under the pointer; or else the smallest mark that is near it; or else the
   * glyph whose advance is there. It is -1 if there is none.
   * @param {MouseEvent} event
   */
  #indexAt({ target, clientX, clientY }) {
    if (target instanceof SVGUseElement) return this.#uses.indexOf(target);
    const point = new DOMPoint(clientX, clientY).matrixTransform(
      this.#root.getScreenCTM()?.inverse(),
    );
    const area = (/** @type {Placed} */ { ink }) => (ink ? ink.width * ink.height : 0);
    const [mark] = this.#glyphs
      .filter(
        (own) => isMark(own) && own.ink && contains(grow(own.ink, MARK_REACH / this.#scale), point),
      )
      .sort((one, other) => area(one) - area(other));
    if (mark) return this.#glyphs.indexOf(mark);
    return this.#glyphs.findIndex(({ cell }) => contains(cell, point));
  }
}

/** The style sheet always leaves room for a scroll bar, so the text cannot change this. */
function availableLength() {
  const length = frame.classList.contains("vertical") ? frame.clientHeight : frame.clientWidth;
  return Math.max(length - 2 * MARGIN, 1);
}

/**
 * Whether a glyph has no advance, and so no cell to point at.
 * @param {Placed} glyph
 */
function isMark({ cell }) {
  return cell.width === 0 || cell.height === 0;
}
