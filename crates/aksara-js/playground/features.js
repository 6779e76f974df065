// The controls for a font's features.

/** @import { Font } from "aksara/layout/standalone" */

import { byId, html } from "./dom.js";
import { limited } from "./messages.js";

/** The shaper has eight bits for a feature's value. */
const GREATEST_VALUE = 255;
/** @type {FeatureControl[]} */
let controls = [];

/** A list of default, on and off, and a box for the value of a feature that is on. */
class FeatureControl {
  #state;
  #box;

  /**
   * @param {Font["features"][number]} feature
   * @param {number | undefined} value
   */
  constructor({ tag, name }, value) {
    this.tag = tag;
    const states = ["default", "on", "off"].map((state) => new Option(state));
    this.#state = html("select", { name: tag, ariaLabel: tag }, ...states);
    this.#state.value = value === undefined ? "default" : value > 0 ? "on" : "off";
    this.#box = html("input", {
      type: "number",
      min: "1",
      max: String(GREATEST_VALUE),
      valueAsNumber: value || 1,
      ariaLabel: `${tag} value`,
      hidden: !value,
    });
    const caption = html("bdi", {}, `${tag} ${name ?? ""}`.trim());
    this.element = html("div", { className: "feature" }, caption, this.#box, this.#state);
    this.#state.addEventListener("input", () => (this.#box.hidden = this.#state.value !== "on"));
    this.#box.addEventListener("change", () => (this.#box.valueAsNumber = this.value || 1));
  }

  /** It is undefined if the shaper decides. */
  get value() {
    if (this.#state.value !== "on") return this.#state.value === "off" ? 0 : undefined;
    return Math.min(Math.max(Math.trunc(this.#box.valueAsNumber) || 1, 1), GREATEST_VALUE);
  }
}

/** @param {Font} font */
export function showFeatures(font) {
  const kept = new Map(readFeatures());
  const features = limited(font.features, "features");
  controls = features.map((feature) => new FeatureControl(feature, kept.get(feature.tag)));
  byId("features", HTMLElement).replaceChildren(...controls.map(({ element }) => element));
}

/** @returns {[string, number][]} */
export function readFeatures() {
  return controls.flatMap(({ tag, value }) => (value === undefined ? [] : [[tag, value]]));
}
