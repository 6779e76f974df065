// This is only compiled, against the installed package.

import { Font, type Glyph, type ShapeOptions } from "aksara";
import {
  Editor,
  fontSubsets,
  layout,
  layoutAsync,
  type LayoutOptions,
  type LineRun,
} from "aksara/layout";
import "aksara/patterns/de";
import { init } from "aksara/standalone";
import "aksara/woff";

const font = new Font(new Uint8Array()).instance({ size: 1000, variations: { wght: 700 } });
const options: ShapeOptions = { features: ["-liga"], direction: "rtl" };
export const glyphs: Glyph[] = [...font.shape("office", options)];
export const ids: Uint32Array = font.shape("office").ids;
const wrapping: LayoutOptions = { width: 100, spans: [{ start: 1, fonts: font }] };
export const own: Font = layout("office", [font], wrapping).lines[0].runs[0].font;
font.instance({ variations: new Map([["wght", 900]]) }).shape("0", { features: new Set(["zero"]) });
await init(fetch("shape.wasm"));
export const runs: LineRun[] = new Editor("", font).block.lines[0].runs;
const [read, fetched] = [fontSubsets({}, () => font), fontSubsets({}, async () => font)];
export const svg: string = layout("a", font, { size: 10.5, fallback: read }).toSvg({ scale: 2 });
await layoutAsync("a", font, { fallback: [read, fetched] });
// @ts-expect-error It cannot wait.
layout("a", font, { fallback: fetched });
// @ts-expect-error There is no such direction.
font.shape("office", { direction: "up" });
// @ts-expect-error A glyph may have no name.
export const name: string = font.glyphName(0);
