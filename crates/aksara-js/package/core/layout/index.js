import { modules } from "../modules/index.js";

export * from "../index.js";
export { Block } from "./block.js";
export { drawGlyph } from "./draw.js";
export { Editor } from "./editor.js";
export { layout, layoutAsync } from "./layout.js";
export * from "./options.js";
export * from "./results.js";
export { fontSubsets } from "./subsets.js";

modules.prefersLayout = true;
