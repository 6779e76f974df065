// `aksara` in Node. Each module is read when a call first needs it.

import "#sources";
import "../core/modules/shape.js";
import "../core/modules/layout.js";

export * from "../core/index.js";
