// `aksara/woff` in Node. Importing it lets `new Font` open WOFF and WOFF2 files.

import "#sources";
import "../core/modules/woff.js";
