/** @import { Settings } from "./settings.js" */

/**
 * The `aksara shape` command that gives the same glyphs, for a POSIX shell.
 * @param {string} fileName
 * @param {string} text
 * @param {Settings} settings
 */
export function command(fileName, text, { direction, language, features, variations }) {
  const options = {
    "font-file": fileName,
    text,
    direction,
    language,
    features: features.join(","),
    variations: Object.entries(variations)
      .map((setting) => setting.join("="))
      .join(","),
  };
  const given = Object.entries(options).filter(([name, value]) => value || name === "text");
  return [
    "aksara shape --bot",
    ...given.map(([name, value = ""]) => `--${name}=${quoted(value)}`),
  ].join(" ");
}

/** @param {string} word */
function quoted(word) {
  return /^[\w.,=-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
