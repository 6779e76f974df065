// The controls for the text as a whole. A new font keeps every choice that it also offers.

/** @import { Font } from "aksara/layout/standalone" */

import { readAxes, showAxes } from "./axes.js";
import { byId, hideIfSingle, setOptions } from "./dom.js";
import { readFeatures, showFeatures } from "./features.js";
import { limited } from "./messages.js";

/**
 * @typedef {object} Settings
 * @property {number} pixelsPerEm
 * @property {number} palette
 * @property {"ltr" | "rtl" | "ttb" | undefined} direction
 * @property {boolean} isUpright Whether vertical text has no sideways letters.
 * @property {string | undefined} script
 * @property {string | undefined} language
 * @property {[string, number][]} features
 * @property {[string, number][]} variations Only those that differ from the default.
 */

/** @type {Readonly<Record<string, Settings["direction"]>>} */
const DIRECTIONS = { ltr: "ltr", rtl: "rtl", ttb: "ttb", upright: "ttb" };
/** Any font can be asked for these, which are Latin and Common. */
const USUAL_SCRIPTS = ["Latn", "Zyyy"];
const size = byId("size", HTMLInputElement);
const [palette, direction, script, language] = ["palette", "direction", "script", "language"].map(
  (id) => byId(id, HTMLSelectElement),
);
/** @type {Map<string, string>} The BCP 47 code that selects each of the font's language tags. */
let languageCodes = new Map();

if (matchMedia("(width < 50rem)").matches) size.value = "40";

/**
 * The browser's English name for a script or a language, if it has one.
 * @param {"script" | "language"} type
 * @param {string} code
 */
function displayName(type, code) {
  try {
    return new Intl.DisplayNames("en", { type, fallback: "none" }).of(code) ?? "";
  } catch {
    return "";
  }
}

/** @param {Font} font */
export function showSettings(font) {
  const palettes = limited(font.palettes, "palettes");
  setOptions(
    palette,
    palettes.map(({ name }, index) => new Option(`${index} ${name ?? ""}`, String(index))),
  );
  hideIfSingle(palette);

  const scripts = new Set([...font.scripts.flatMap(({ code }) => code ?? []), ...USUAL_SCRIPTS]);
  setOptions(script, [
    new Option("from the text", ""),
    ...limited([...scripts].sort(), "scripts").map(
      (code) => new Option(`${code} ${displayName("script", code)}`, code),
    ),
  ]);

  const languages = limited(font.languages, "languages");
  languageCodes = new Map(languages.flatMap(({ tag, code }) => (code ? [[tag, code]] : [])));
  setOptions(language, [
    new Option("default", ""),
    ...Array.from(languageCodes, ([tag, code]) => {
      const [withoutPrivateUse] = code.split("-x-");
      return new Option(`${tag} ${displayName("language", withoutPrivateUse)}`, tag);
    }),
  ]);

  showAxes(font);
  showFeatures(font);
}

/** @returns {Settings} */
export function readSettings() {
  return {
    pixelsPerEm: size.valueAsNumber,
    palette: Number(palette.value),
    direction: DIRECTIONS[direction.value],
    isUpright: direction.value === "upright",
    script: script.value || undefined,
    language: languageCodes.get(language.value),
    features: readFeatures(),
    variations: readAxes(),
  };
}
