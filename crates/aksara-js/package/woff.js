// `aksara/woff` outside Node. Importing it lets `new Font` open WOFF and WOFF2 files.

import "./embedded/woff.js";
import "./core/modules/woff.js";
