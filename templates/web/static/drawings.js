// The tolerances, and the working drawing of the gear that is chosen.
import { $, $$, on, onClick } from "./dom.js";
import { download } from "./downloads.js";
import { isCurrent, leadTo } from "./fields.js";
import { showInFrame } from "./frames.js";
import { messageLine } from "./problems.js";
import { follow, showTab, tab } from "./views.js";

const PX_IN_MM = 96 / 25.4;
/** In px: the margin around the paper. */
const MARGIN = 12;

let gear = "pinion", isEnlarged = false;

follow("tolerances", "tolerances", (view, answer) => (view.innerHTML = answer.html ?? ""));

follow("drawings", () => `drawing/${gear}`, (view, answer) => {
  const frame = $("iframe", view);
  $(".alarm", view).hidden = !answer.failed;
  $(".gaps", view).replaceChildren(...(answer.warnings ?? []).map(messageLine));
  showInFrame(frame, answer.html ?? "", (root) => fitPaper(root, frame));
});

/** A drawing is placed on the printed page, so on a screen its body must stand in for the paper. */
function fitPaper(root, frame) {
  const paper = $("svg", root)?.viewBox.baseVal;
  if (!paper) return;
  const [width, height] = [paper.width * PX_IN_MM, paper.height * PX_IN_MM];
  const whole = Math.min((frame.clientWidth - 2 * MARGIN) / width, (frame.clientHeight - 2 * MARGIN) / height);
  const scale = isEnlarged ? Math.max(1, 1.5 * whole) : whole;
  root.style.cssText = `height: ${height * scale + 2 * MARGIN}px; overflow: ${isEnlarged ? "auto" : "hidden"};
    background: #e9e9e9; cursor: ${isEnlarged ? "zoom-out" : "zoom-in"}`;
  root.onclick = ({ clientX, clientY }) => {
    const { x, y } = $("body", root).getBoundingClientRect();
    isEnlarged = !isEnlarged;
    fitPaper(root, frame);
    // What was clicked stays under the pointer.
    const growth = $("body", root).getBoundingClientRect().width / (width * scale);
    frame.contentWindow.scrollTo((clientX - x) * growth - clientX, (clientY - y) * growth - clientY);
  };
  $("body", root).style.cssText = `position: absolute; top: ${MARGIN}px; left: max(${MARGIN}px, 50% - ${(width * scale) / 2}px);
    width: ${width}px; height: ${height}px; overflow: hidden; background: #fff; transform: scale(${scale}); transform-origin: 0 0`;
}

function markGear() {
  for (const it of $$("[data-gear]")) it.setAttribute("aria-pressed", it.dataset.gear === gear);
}

function showGear(wanted) {
  gear = wanted;
  markGear();
  showTab("drawings");
}

on("page", markGear);
onClick("[data-gear]", (it) => showGear(it.dataset.gear));
onClick("#body", () => leadTo($(`#group-${gear} [name]`)));
onClick("[data-drawing]", (it) => isCurrent() && download(it, `download/${gear}/${it.dataset.drawing}`));

// A gear's body shows only on its drawing, so typing it brings that into view.
document.addEventListener("input", ({ target }) => {
  const typedFor = ["pinion", "wheel"].find((it) => target.closest(`#group-${it}`));
  if (typedFor && (tab() !== "drawings" || typedFor !== gear)) showGear(typedFor);
});
