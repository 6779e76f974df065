// The controls for a variable font's axes and named instances.

/** @import { Font } from "aksara/layout/standalone" */

import { byId, hideIfSingle, html } from "./dom.js";
import { limited } from "./messages.js";

const instances = byId("instance", HTMLSelectElement);
/** @type {AxisControl[]} */
let controls = [];
/** @type {number[][]} The values of each named instance. */
let presets = [];

/**
 * Drops the digits that a 32-bit value gains in a 64-bit number.
 * @param {number} value
 */
const tidy = (value) => Number(value.toPrecision(7));

/** A slider, a box to type in and a reset button, which show one value. */
class AxisControl {
  #min;
  #max;
  #slider;
  #box;
  #reset;

  /** @param {Font["axes"][number]} axis */
  constructor(axis) {
    this.tag = axis.tag;
    this.default = tidy(axis.default);
    this.value = this.default;
    this.#min = tidy(axis.min);
    this.#max = tidy(axis.max);
    const caption = `${axis.tag} ${axis.name ?? ""}`.trim();
    // With a step, a slider would move a default that is not a whole number of steps from its minimum.
    const range = { min: String(this.#min), max: String(this.#max), step: "any" };
    this.#slider = html("input", { type: "range", name: axis.tag, ariaLabel: caption, ...range });
    this.#box = html("input", { type: "number", ariaLabel: `${axis.tag} value`, ...range });
    this.#reset = html("button", { type: "button", ariaLabel: `Reset ${axis.tag}` }, "Reset");
    const parts = [html("bdi", {}, caption), this.#slider, this.#box, this.#reset];
    this.element = html("div", { className: "axis" }, ...parts);

    this.#slider.addEventListener("input", () => this.set(this.#rounded()));
    this.#box.addEventListener("input", () => this.#take(this.#box.valueAsNumber));
    this.#box.addEventListener("change", () => this.set(this.value));
    this.#reset.addEventListener("click", () => {
      this.set(this.default);
      this.element.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  /** @param {number} value */
  set(value) {
    this.#take(value);
    this.#box.valueAsNumber = this.value;
  }

  /**
   * Leaves the box alone, since a number that is half typed may be out of range.
   * @param {number} value
   */
  #take(value) {
    if (Number.isNaN(value)) return;
    this.value = Math.min(Math.max(tidy(value), this.#min), this.#max);
    this.#slider.valueAsNumber = this.value;
  }

  /** The slider's value, with just enough digits for a hundred stops. */
  #rounded() {
    const value = this.#slider.valueAsNumber;
    if (value <= this.#min || value >= this.#max) return value;
    const digits = Math.ceil(Math.log10(100 / (this.#max - this.#min)));
    return Number(value.toFixed(Math.max(digits, 0)));
  }
}

/** @param {Font} font */
export function showAxes(font) {
  const kept = new Map(readAxes());
  controls = limited(font.axes, "axes").map((axis) => new AxisControl(axis));
  for (const control of controls) control.set(kept.get(control.tag) ?? control.default);
  byId("axes", HTMLElement).replaceChildren(...controls.map(({ element }) => element));

  const named = limited(font.namedInstances, "named instances");
  presets = named.map(({ values }) => Array.from(values, tidy));
  const options = named.map(({ name }, index) => new Option(name ?? `instance ${index}`));
  instances.replaceChildren(Object.assign(new Option("none"), { disabled: true }), ...options);
  hideIfSingle(instances);
  showInstance();
}

/** @returns {[string, number][]} */
export function readAxes() {
  return controls.filter((own) => own.value !== own.default).map((own) => [own.tag, own.value]);
}

/** Selects the named instance that the axes are at. */
function showInstance() {
  const matches = (/** @type {number[]} */ values) =>
    controls.every((control, index) => control.value === values[index]);
  instances.selectedIndex = presets.findIndex(matches) + 1;
}

byId("axes", HTMLElement).addEventListener("input", showInstance);
instances.addEventListener("input", () => {
  const values = presets[instances.selectedIndex - 1] ?? [];
  controls.forEach((control, index) => control.set(values[index] ?? control.default));
});
