import { Font } from "aksara";

import { command } from "./command.js";
import { byId, html } from "./dom.js";
import { showGlyphs } from "./glyphs.js";
import { draw, isVerticalRun, place, placeStep } from "./picture.js";
import { readSettings, showSettings } from "./settings.js";

const SAMPLE = "DejaVuSans.ttf";
/** Each has a picture, and a font can have thousands. */
const MOST_STEPS = 200;
const text = byId("text", HTMLInputElement);
const file = byId("file", HTMLInputElement);
const message = byId("message", HTMLElement);
const steps = byId("steps", HTMLElement);

/** @type {{ font: Font, fileName: string } | undefined} */
let opened;
/** @type {Font | undefined} The instance that is on show. */
let instance;

/**
 * @param {string} fileName
 * @param {() => Promise<ArrayBuffer>} read
 */
async function open(fileName, read) {
  try {
    const bytes = await read();
    if (new TextDecoder().decode(bytes.slice(0, 3)) === "wOF") await import("aksara/woff");
    const font = new Font(bytes);
    opened?.font.free();
    opened = { font, fileName };
  } catch (error) {
    return report(`Cannot open ${fileName}`, error);
  }
  byId("font-name", HTMLElement).replaceChildren(opened.font.name(4) ?? fileName);
  showSettings(opened.font);
  update();
}

function update() {
  if (!opened) return;
  const settings = readSettings();
  const { variations, ...options } = settings;
  byId("command", HTMLElement).replaceChildren(command(opened.fileName, text.value, settings));
  message.replaceChildren();
  try {
    const font = opened.font.instance({ variations });
    show(font, { ...options, startOfText: true });
    instance?.free();
    instance = font;
  } catch (error) {
    report("Cannot shape this text", error);
  }
}

/**
 * @param {Font} font
 * @param {import("aksara").ShapeOptions} options
 */
function show(font, options) {
  const shaped = text.value;
  const run = font.shape(shaped, options);
  const trace = font.trace(shaped, options).slice(0, MOST_STEPS);
  const views = trace.map(({ description, glyphs }) => ({
    description,
    placed: placeStep(font, glyphs),
    isVertical: false,
  }));
  views.push({
    description: `the result: ${run.script}, ${run.direction}`,
    placed: place(run),
    isVertical: isVerticalRun(run),
  });
  const rows = views.map(({ description, placed, isVertical }, index) => {
    const radio = html("input", { type: "radio", name: "step", checked: index === trace.length });
    const choose = () => showGlyphs(font, shaped, placed, isVertical);
    radio.addEventListener("change", choose);
    if (radio.checked) choose();
    const { picture } = draw(font, placed, { isVertical });
    picture.ariaHidden = "true";
    return html("label", {}, radio, html("span", {}, description), picture);
  });
  steps.replaceChildren(...rows);
  const facts = font.explain(shaped, options).lines.map((line) => html("li", {}, line));
  byId("facts", HTMLElement).replaceChildren(...facts);
}

/**
 * @param {string} what
 * @param {unknown} error
 */
function report(what, error) {
  message.replaceChildren(`${what}: ${error instanceof Error ? error.message : error}.`);
}

/** @param {FileList | null | undefined} files */
function openFirst(files) {
  const first = files?.[0];
  if (first) open(first.name, () => first.arrayBuffer());
}

text.addEventListener("input", update);
document.querySelector(".settings")?.addEventListener("input", update);
file.addEventListener("change", () => openFirst(file.files));
document.addEventListener(
  "dragover",
  (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
);
document.addEventListener("drop", (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  openFirst(event.dataTransfer?.files);
});
await open(SAMPLE, async () => (await fetch(SAMPLE)).arrayBuffer());
