// The controls for a font's languages, axes and features.

/** @import { Font, ShapeOptions } from "aksara" */

import { byId, html } from "./dom.js";

/**
 * What the user has changed.
 * @typedef {Pick<ShapeOptions, "direction" | "language"> & { features: string[], variations: Record<string, number> }} Settings
 */

/** @type {readonly ShapeOptions["direction"][]} */
const DIRECTIONS = [undefined, "ltr", "rtl", "ttb"];
/** A font can list thousands of each. */
const MOST_CONTROLS = 500;
const direction = byId("direction", HTMLSelectElement);
const language = byId("language", HTMLSelectElement);
const axes = byId("axes", HTMLElement);
const features = byId("features", HTMLElement);

/**
 * @param {string} tag
 * @param {string | null} name
 */
const caption = (tag, name) => html("bdi", {}, name ? `${tag} ${name}` : tag);

/** @param {Font} font */
export function showSettings(font) {
  const languages = font.languages
    .slice(0, MOST_CONTROLS)
    .flatMap(({ tag, code }) => (code ? new Option(`${tag} (${code})`, code) : []));
  language.replaceChildren(new Option("default", ""), ...languages);

  const sliders = font.axes.slice(0, MOST_CONTROLS).map((axis) => {
    const [min, max, initial] = [axis.min, axis.max, axis.default].map(String);
    const step = axis.max - axis.min > 20 ? "1" : "0.01";
    const slider = html("input", {
      type: "range",
      name: axis.tag,
      min,
      max,
      step,
      defaultValue: initial,
    });
    const value = html("span", {}, initial);
    slider.addEventListener("input", () => value.replaceChildren(slider.value));
    return html("label", {}, html("span", {}, caption(axis.tag, axis.name), " ", value), slider);
  });
  axes.replaceChildren(...sliders);

  const switches = font.features.slice(0, MOST_CONTROLS).map(({ tag, name }) => {
    const choices = [
      new Option("default", ""),
      new Option("on", tag),
      new Option("off", `-${tag}`),
    ];
    return html("label", {}, caption(tag, name), html("select", { name: tag }, ...choices));
  });
  features.replaceChildren(...switches);
}

/** @returns {Settings} */
export function readSettings() {
  const moved = [...axes.querySelectorAll("input")].filter(
    (slider) => slider.value !== slider.defaultValue,
  );
  return {
    direction: DIRECTIONS[direction.selectedIndex],
    language: language.value || undefined,
    features: Array.from(features.querySelectorAll("select"), (own) => own.value).filter(Boolean),
    variations: Object.fromEntries(moved.map((slider) => [slider.name, slider.valueAsNumber])),
  };
}
