// This is only compiled, as CommonJS, against the installed package.

import { Font } from "aksara";
import { layout } from "aksara/layout";

export const width: number = layout("office", new Font(new Uint8Array())).width;
