// The flows run in one process, so that they share one Chromium.
import "./flows/first-setup.js";
import "./flows/first-screen.js";
import "./flows/lights.js";
import "./flows/connection.js";
import "./flows/editor.js";
import "./flows/setup.js";
import "./flows/layouts.js";
import "./flows/accessibility.js";
import "./flows/weight.js";
import "./flows/installer.js";
