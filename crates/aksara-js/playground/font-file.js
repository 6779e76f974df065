// A font file, and the choice among its faces.

import { Font } from "aksara/layout/standalone";

import { byId, hideIfSingle } from "./dom.js";
import { download } from "./download.js";
import { limited, list, notify } from "./messages.js";

/**
 * @typedef {object} FontFile
 * @property {string | undefined} name The sample has none.
 * @property {Uint8Array} bytes They are unpacked, if it is a web font.
 * @property {number} faceCount
 */

const FULL_NAME = 4;
/** Opening a face for its name copies the file. Past this many bytes, faces have only numbers. */
const MOST_BYTES_NAMED = 1 << 30;
const faces = byId("face", HTMLSelectElement);
let canUnpack = false;
/** @type {string | undefined} */
let listedName;

/**
 * @param {string | undefined} name
 * @param {ArrayBuffer} bytes
 * @returns {Promise<FontFile>}
 */
export async function openFile(name, bytes) {
  if (!canUnpack && new TextDecoder().decode(bytes.slice(0, 3)) === "wOF") {
    const woff = await import("aksara/woff/standalone");
    await woff.init(await download("aksara/wasm/woff.wasm"));
    canUnpack = true;
  }
  const first = new Font(bytes);
  const file = { name, bytes: first.data, faceCount: first.faceCount };
  first.free();
  return file;
}

/**
 * Lists a file's faces. A new build of the same file keeps the chosen one.
 * @param {FontFile} file
 */
export function showFaces({ name, bytes, faceCount }) {
  const kept = name === listedName ? faces.selectedIndex : 0;
  const indices = Array.from({ length: faceCount }, (_, index) => index);
  const options = limited(indices, "faces").map((index) => new Option(`face ${index}`));
  faces.replaceChildren(...options);
  faces.selectedIndex = kept > 0 && kept < options.length ? kept : 0;
  hideIfSingle(faces);
  listedName = name;
  options.slice(0, MOST_BYTES_NAMED / bytes.length).forEach((option, index) => {
    try {
      const face = new Font(bytes, index);
      option.text = `${index} ${face.name(FULL_NAME) ?? ""}`;
      face.free();
    } catch {
      Object.assign(option, { text: `${index} (damaged)`, disabled: true, selected: false });
    }
  });
}

/**
 * Opens the chosen face, names it and reports its damage.
 * @param {FontFile} file
 */
export function openFace({ name, bytes }) {
  const font = new Font(bytes, Math.max(faces.selectedIndex, 0));
  const names = [font.name(FULL_NAME), `(${name ?? "the sample"})`];
  byId("font-name", HTMLElement).replaceChildren(names.join(" ").trim());
  const damage = font.damagedTables;
  const advice = "Glyphs may be missing or wrong. Build or download it again, and choose it here.";
  notify(
    "damage",
    damage.length > 0 && `The font is cut short or damaged: ${list(damage)}. ${advice}`,
  );
  return font;
}
