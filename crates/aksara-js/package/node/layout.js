// `aksara/layout` in Node.

import "#sources";

export * from "../core/layout/index.js";
