// This is only compiled, against the installed package.

import { Font, type Glyph, type ShapeOptions } from "aksara";
import { layout, type LayoutOptions } from "aksara/layout";
import "aksara/woff";

const font = new Font(new Uint8Array()).instance({ size: 1000, variations: { wght: 700 } });
const options: ShapeOptions = { features: ["-liga"], direction: "rtl" };
export const glyphs: Glyph[] = [...font.shape("office", options)];
export const ids: Uint32Array = font.shape("office").ids;
const wrapping: LayoutOptions = { width: 100, spans: [{ start: 1, fonts: font }] };
export const own: Font = layout("office", [font], wrapping).lines[0].runs[0].font;
font.instance({ variations: new Map([["wght", 900]]) }).shape("0", { features: new Set(["zero"]) });
// @ts-expect-error There is no such direction.
font.shape("office", { direction: "up" });
// @ts-expect-error A glyph may have no name.
export const name: string = font.glyphName(0);
