// The `aksara shape` command that gives a run's glyphs, for a POSIX shell.

/** @import { Font, ShapeOptions } from "aksara/layout/standalone" */
/** @import { TextRun } from "./runs.js" */
/** @import { Settings } from "./settings.js" */

import { byId, html } from "./dom.js";
import { codePoint } from "./messages.js";

const shown = byId("command", HTMLElement);
const button = byId("copy", HTMLButtonElement);

/**
 * @param {Font} font
 * @param {string | undefined} fileName The sample has none: the command has that font built in.
 * @param {TextRun} run
 * @param {Settings} settings
 */
export function showCommand(font, fileName, { text, options }, { language, features, variations }) {
  const glyphsWith = (/** @type {ShapeOptions} */ own) =>
    JSON.stringify([...font.shape(text, own)]);
  const needsContext = glyphsWith(options) !== glyphsWith({ ...options, before: "", after: "" });
  const guessed = font.shape(text, { script: options.script });
  const words = [
    options.startOfText && "--bot",
    option("font-file", fileName),
    option("face-index", font.index > 0 && String(font.index)),
    textOption("", text),
    needsContext && textOption("-before", options.before),
    needsContext && textOption("-after", options.after),
    option("script", font.shape(text).script !== options.script && options.script),
    option("direction", guessed.direction !== options.direction && options.direction),
    option("language", language),
    option("features", features.map(featureSetting).join(",")),
    option("variations", variations.map(([tag, value]) => `${tagWord(tag)}=${value}`).join(",")),
  ];
  shown.replaceChildren("aksara shape", ...words.flatMap((word) => (word ? isolated(word) : [])));
  button.replaceChildren("Copy");
}

/**
 * Keeps a right-to-left value from carrying the options beside it out of their order.
 * @param {string} word
 */
function isolated(word) {
  const valueStart = word.indexOf("=") + 1;
  const value = html("bdi", {}, word.slice(valueStart));
  return [" ", html("span", {}, word.slice(0, valueStart), value)];
}

/**
 * @param {string} name
 * @param {string | false | null | undefined} value
 */
function option(name, value) {
  if (!value) return "";
  const isPlain = /^[\w.,=+-]+$/.test(value);
  return `--${name}=${isPlain ? value : `'${value.replaceAll("'", String.raw`'\''`)}'`}`;
}

/**
 * Text with invisible characters is given as code points, which survive a terminal.
 * @param {string} suffix
 * @param {string | null | undefined} text
 */
function textOption(suffix, text) {
  if (!text || !/[\p{C}\p{Zl}\p{Zp}]/u.test(text)) return option(`text${suffix}`, text);
  return option(`unicodes${suffix}`, Array.from(text, codePoint).join(","));
}

/** @param {[string, number]} feature */
function featureSetting([tag, value]) {
  return `${value === 0 ? "-" : ""}${tagWord(tag)}${value > 1 ? `=${value}` : ""}`;
}

/**
 * Quotes a tag such as ` RQD`, which the command would otherwise misread.
 * @param {string} tag
 */
function tagWord(tag) {
  return /^\w+$/.test(tag) ? tag : `"${tag.padEnd(4)}"`;
}

button.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(shown.textContent);
    button.replaceChildren("Copied");
  } catch {
    // A page that is not served securely has no clipboard.
    getSelection()?.selectAllChildren(shown);
    button.replaceChildren("Now press Ctrl+C");
  }
});
