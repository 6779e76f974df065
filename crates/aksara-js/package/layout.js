// `aksara/layout` outside Node.

import "./embedded/layout.js";

export * from "./core/layout/index.js";
