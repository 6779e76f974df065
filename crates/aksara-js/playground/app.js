// Keeps the picture and the inspector up to date with the font, the text and the settings.

/** @import { Font } from "aksara/layout/standalone" */
/** @import { FontFile } from "./font-file.js" */
/** @import { Placed } from "./placement.js" */
/** @import { TextRun } from "./runs.js" */
/** @import { Settings } from "./settings.js" */
/** @import { TracedStep } from "./steps.js" */

import { showCommand } from "./command.js";
import { describeGlyph, describeNothing } from "./details.js";
import { byId, html } from "./dom.js";
import { openFace, showFaces } from "./font-file.js";
import { limited, notify, reason } from "./messages.js";
import { Picture } from "./picture.js";
import { Placer } from "./placement.js";
import { layOut } from "./runs.js";
import { readSettings, showSettings } from "./settings.js";
import { showSteps, traceRun } from "./steps.js";
import { Symbols } from "./symbols.js";

export { openFile } from "./font-file.js";

const text = byId("text", HTMLTextAreaElement);
const [textError, showing, inspector, runList, stepList] = [
  "text-error",
  "showing",
  "inspector",
  "runs",
  "steps",
].map((id) => byId(id, HTMLElement));
const picture = new Picture({ onPoint: describe, onPick: pick, onResize: update });

/** @type {{ file: FontFile, face: Font } | undefined} */
let opened;
/** @type {{ key: string, font: Font, symbols: Symbols } | undefined} The face at the chosen axes and palette. */
let instance;
/** @type {{ font: Font, settings: Settings, placer: Placer, runs: TextRun[] } | undefined} */
let laidOut;
/** @type {{ run: TextRun, steps: TracedStep[] } | undefined} */
let inspected;
/** The chosen run is the one at this index of the text. It and the step outlive each layout. */
let chosenIndex = 0;
let chosenStep = "";
/** @type {Set<string>} The dictionaries that have been asked for. */
const requested = new Set();

/** @param {FontFile} file */
export function showFile(file) {
  showFaces(file);
  showFace(file);
}

/** @param {FontFile} file */
function showFace(file) {
  opened = { file, face: openFace(file) };
  instance = undefined;
  attempt(() => {
    if (opened) showSettings(opened.face);
    layOutText();
  });
}

function update() {
  attempt(layOutText);
}

/**
 * Shows a message in place of a picture that would be out of date.
 * @param {() => void} action
 */
function attempt(action) {
  try {
    action();
    textError.replaceChildren();
  } catch (error) {
    [laidOut, inspected, inspector.hidden] = [undefined, undefined, true];
    picture.clear();
    showing.replaceChildren();
    describeNothing("");
    const advice = "Change the text, the settings or the font.";
    textError.replaceChildren(`Cannot show this text: ${reason(error)}. ${advice}`);
  }
}

function layOutText() {
  if (!opened) return;
  const settings = readSettings();
  const { variations, palette } = settings;
  const key = JSON.stringify([variations, palette]);
  if (instance?.key !== key) {
    const font = opened.face.instance({ variations });
    instance = { key, font, symbols: new Symbols(font, palette) };
  }
  const { font, symbols } = instance;
  const ems = picture.prepare(settings.direction === "ttb") / settings.pixelsPerEm;
  const { block, runs } = layOut(text.value, font, settings, Math.floor(ems * font.unitsPerEm));
  block.missingData.forEach(loadDictionary);
  laidOut = { font, settings, placer: new Placer(block, symbols), runs };

  const choices = runs.filter((run) => run.isShaped);
  choices.sort((one, other) => one.laidOut.start - other.laidOut.start);
  const chosen = choices.find((run) => run.laidOut.end > chosenIndex) ?? choices.at(-1);
  runList.replaceChildren(...limited(choices, "runs").map(runChoice));
  inspect(chosen);
}

/**
 * Thai and some other scripts need a dictionary to wrap between words.
 * @param {string} name
 */
function loadDictionary(name) {
  if (requested.has(name)) return;
  requested.add(name);
  import(`aksara/${name}.js`).then(update, () => {
    notify(name, `Lines may break inside words: ${name} did not load. Reload the page to retry.`);
  });
}

/** @param {TextRun} run */
function runChoice(run) {
  const { script, direction, start } = run.laidOut;
  const radio = html("input", { type: "radio", name: "run", value: String(start) });
  radio.addEventListener("change", () => {
    chooseRun(run, 0);
    picture.reveal();
  });
  const characters = [...run.text];
  const sample = characters.length > 16 ? `${characters.slice(0, 15).join("")}…` : run.text;
  return html("label", {}, radio, `${script} ${direction} “`, html("bdi", {}, sample), "”");
}

/**
 * @param {TextRun} run
 * @param {number} glyphIndex
 */
function chooseRun(run, glyphIndex) {
  chosenIndex = run.laidOut.start;
  attempt(() => inspect(run));
  picture.choose(run, glyphIndex);
}

/** @param {TextRun | undefined} run */
function inspect(run) {
  if (!opened || !laidOut) return;
  const { font, settings, placer } = laidOut;
  inspected = run && { run, steps: traceRun(font, run) };
  inspector.hidden = !inspected;
  if (inspected) {
    const { run, steps } = inspected;
    for (const radio of runList.querySelectorAll("input")) {
      radio.checked = radio.value === String(run.laidOut.start);
    }
    showSteps(steps, run, placer, chosenStep);
    const facts = font.explain(run.text, run.options).lines.map((line) => html("li", {}, line));
    byId("facts", HTMLElement).replaceChildren(...facts);
    showCommand(font, opened.file.name, run, settings);
  }
  draw();
}

function currentStep() {
  return inspected?.steps.find(({ name }) => name === chosenStep);
}

function draw() {
  if (!laidOut) return;
  const { font, settings, placer, runs } = laidOut;
  const [run, step] = [inspected?.run, currentStep()];
  const scale = settings.pixelsPerEm / font.unitsPerEm;
  describeNothing("Type some text to see its glyphs.");
  picture.show(placer.text(runs, run, step?.glyphs), { placer, scale, run, isAtStep: !!step });
  const idle = run && chosenStep ? `. This run is not changed by ${chosenStep}` : "";
  showing.replaceChildren(step ? `After ${step.name}` : `The result${idle}`);
}

/** @param {Placed} glyph */
function describe(glyph) {
  const { run } = glyph;
  const step = run === inspected?.run ? currentStep() : undefined;
  const result = () => (run.isShaped ? laidOut?.font.shape(run.text, run.options) : undefined);
  describeGlyph(glyph, step?.glyphs ?? result());
}

/** @param {Placed} glyph */
function pick({ run, index }) {
  if (run.isShaped && run !== inspected?.run) chooseRun(run, index);
}

text.addEventListener("input", update);
byId("settings", HTMLElement).addEventListener("input", ({ target }) => {
  if (opened && target === byId("face", HTMLSelectElement)) showFace(opened.file);
  else update();
});
stepList.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement) chosenStep = target.value;
  attempt(draw);
});
