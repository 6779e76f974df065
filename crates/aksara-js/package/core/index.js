export { Font } from "./font.js";
export { Run } from "./run.js";

/** @typedef {import("./options.js").InstanceSettings} InstanceSettings */
/** @typedef {import("./options.js").ShapeOptions} ShapeOptions */
/** @typedef {import("./run.js").Glyph} Glyph */
/** @typedef {import("./font.js").Axis} Axis */
/** @typedef {import("./font.js").Step} Step */
/** @typedef {import("./font.js").Explanation} Explanation */
/** @typedef {import("./font.js").Color} Color */
/** @typedef {import("./font.js").ColorLayer} ColorLayer */
/** @typedef {import("./font.js").Palette} Palette */
