// A bundle for Node leaves the package's folder behind, so it carries all that `files.js` can read.

import "../embedded/shape.js";
import "../embedded/layout.js";
import "../embedded/woff.js";
import "../dictionaries/all.js";
import "../patterns/all.js";
