// Starts the page, and takes font files. It imports the library late, so that it can report a
// failure to load it, and take a file in the meantime.

import { byId } from "./dom.js";
import { download } from "./download.js";
import { reason } from "./messages.js";

const SAMPLE = "DejaVuSans.ttf";
/** Milliseconds of loading after which the page offers to start again. */
const SLOW_LOAD = 15_000;
const file = byId("file", HTMLInputElement);
const fontError = byId("font-error", HTMLElement);
const details = byId("details", HTMLElement);
const failure = byId("failure", HTMLElement);

/** Files are numbered as they are chosen, and one never replaces a later one. The sample is 0. */
let [lastChosen, lastShown] = [0, -1];

/** @param {string} message */
function offerReload(message) {
  byId("failure-reason", HTMLElement).replaceChildren(message);
  failure.hidden = false;
}

async function start() {
  const timer = setTimeout(offerReload, SLOW_LOAD, "The playground is slow to load.");
  try {
    const [library, wasm, app] = await Promise.all([
      import("aksara/layout/standalone"),
      download("aksara/wasm/layout.wasm"),
      import("./app.js"),
    ]);
    await library.init(wasm);
    failure.hidden = true;
    return app;
  } catch (error) {
    offerReload(`The playground could not load: ${reason(error)}.`);
    return undefined;
  } finally {
    clearTimeout(timer);
    details.replaceChildren();
  }
}

const started = start();

/**
 * @param {number} number
 * @param {string | undefined} name The sample has none.
 * @param {Promise<ArrayBuffer>} reading
 */
async function open(number, name, reading) {
  try {
    const [app, bytes] = await Promise.all([started, reading]);
    if (!app) return;
    const opened = await app.openFile(name, bytes);
    if (number < lastShown) return;
    app.showFile(opened);
    lastShown = number;
    if (number === lastChosen) fontError.replaceChildren();
  } catch (error) {
    if (number < lastChosen) return;
    const advice = name ? "Choose another file, or this one again." : "Choose a font of your own.";
    fontError.replaceChildren(
      `Cannot open ${name ?? "the sample font"}: ${reason(error)}. ${advice}`,
    );
  }
}

/** @param {File | undefined} chosen */
function choose(chosen) {
  if (chosen) open(++lastChosen, chosen.name, chosen.arrayBuffer());
  // A browser reports no change when the same file is chosen twice.
  file.value = "";
}

file.addEventListener("change", () => choose(file.files?.[0]));
document.addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
document.addEventListener("drop", (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  choose(event.dataTransfer?.files[0]);
});
open(0, undefined, download(SAMPLE));
// A file may have been chosen before this script ran.
choose(file.files?.[0]);
