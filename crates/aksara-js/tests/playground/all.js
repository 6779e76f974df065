// The tests share one process, and so one server and one Chromium.

import "./controls.js";
import "./firefox.js";
import "./loading.js";
import "./picture.js";
