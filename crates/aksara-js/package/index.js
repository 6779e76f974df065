// `aksara` outside Node. The module is in the JavaScript, so no bundler can lose it.

import "./embedded/shape.js";
import "./core/modules/shape.js";

export * from "./core/index.js";
