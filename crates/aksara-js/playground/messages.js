// What the page tells the user about errors and limits.

import { byId, html } from "./dom.js";

/** A font can list thousands of faces, axes, features and languages. */
const MOST_CHOICES = 500;
/** A message names this many of the things that it is about. */
const MOST_NAMED = 8;
/** @type {Map<string, string>} */
const notices = new Map();

/**
 * Shows a notice in place of the last one on its topic. An empty one removes that.
 * @param {string} topic
 * @param {string | false} message
 */
export function notify(topic, message) {
  if ((notices.get(topic) ?? "") === (message || "")) return;
  if (message) notices.set(topic, message);
  else notices.delete(topic);
  const items = Array.from(notices.values(), (own) => html("li", {}, own));
  byId("notices", HTMLElement).replaceChildren(...items);
}

/**
 * The first items of a list, with a notice if there are more.
 * @template T
 * @param {T[]} items
 * @param {string} plural What they are.
 * @param {number} [most]
 */
export function limited(items, plural, most = MOST_CHOICES) {
  const counts = `${count(most)} of ${count(items.length)}`;
  notify(plural, items.length > most && `Only the first ${counts} ${plural} are shown.`);
  return items.slice(0, most);
}

/** @param {number} number */
export function count(number) {
  return number.toLocaleString("en");
}

/** @param {string[]} names */
export function list(names) {
  const rest = names.length > MOST_NAMED ? ` and ${count(names.length - MOST_NAMED)} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + rest;
}

/** @param {string} character */
export function codePoint(character) {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** @param {unknown} error */
export function reason(error) {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}
