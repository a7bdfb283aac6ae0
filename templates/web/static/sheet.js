// The full sheet.
import { showInFrame } from "./frames.js";
import { follow } from "./views.js";

/** In px: the sheet with a margin around it. A narrower frame shrinks it. */
const SHEET_WIDTH = 1040;

follow("sheet", "sheet", (frame, answer) =>
  showInFrame(frame, answer.html ?? "", (root) => (root.style.zoom = Math.min(1, frame.clientWidth / SHEET_WIDTH) || 1)));
