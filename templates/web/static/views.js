// The tabs, and the views that are asked for after the results.
import { amend } from "./address.js";
import { $, $$, element, emit, on, onClick, pause } from "./dom.js";
import { isCurrent, lastCalculated } from "./fields.js";
import { showProblems } from "./problems.js";
import { ask, turn } from "./server.js";

/** In ms: the pause in typing before a slow view is asked for. */
const VIEW_PAUSE = 200;

export const tab = () => document.body.dataset.tab;

/**
 * Add a tab to the page, if it lacks it, and return its panel, whose id is the key. Call it again on each "page".
 * A panel `ofCase` shows the case in the fields, and so goes stale with the results.
 */
export function addTab(key, label, { ofCase = false } = {}) {
  if (!$(`#tab-${key}`)) {
    const button = element("button", { type: "button", id: `tab-${key}` });
    const panel = element("div", { id: key, className: ofCase ? "view of-case" : "view", hidden: true });
    button.setAttribute("role", "tab");
    button.setAttribute("aria-selected", false);
    button.dataset.tab = key;
    panel.setAttribute("role", "tabpanel");
    $("[role=tablist]").append(button);
    $("#output").append(panel);
  }
  $(`#tab-${key}`).textContent = label;
  return $(`#${key}`);
}

export function removeTab(key) {
  if (tab() === key) showTab("results");
  $(`#tab-${key}`)?.remove();
  $(`#${key}`)?.remove();
}

/** Bring a tab into view, or the results if the page has no such tab. */
export function showTab(wanted) {
  const tabs = $$("[role=tab]"), key = tabs.some((it) => it.dataset.tab === wanted) ? wanted : "results";
  document.body.dataset.tab = key;
  for (const it of tabs) it.setAttribute("aria-selected", it.dataset.tab === key);
  for (const it of $$("#output > .view")) it.hidden = it.id !== key;
  amend();
  emit("tab", key);
}

/**
 * Keep the element with this id up to the last good result, while it is in view. `path` is the route to ask, or a function
 * that names it, and `request` makes the body to send from the entries. `draw` gets the element and the server's answer.
 * Until that comes, the element is marked as busy.
 */
export function follow(id, path, draw, request = (entries) => entries) {
  const route = () => (typeof path === "function" ? path() : path);
  const wanted = () => `${route()} ${document.documentElement.lang} ${lastCalculated()}`;

  async function refresh(wait) {
    const signal = turn(id), view = document.getElementById(id), asked = wanted();
    if (!view) return;
    view.setAttribute("aria-busy", view.dataset.of !== asked);
    if (view.dataset.of === asked || view.closest("[hidden]") || document.body.dataset.state === "empty") return;
    const body = request(new URLSearchParams(lastCalculated()));
    await pause(wait);
    const answer = await ask(route(), body, signal);
    if (signal.aborted) return;
    view.setAttribute("aria-busy", false);
    view.dataset.of = answer.problems ? "" : asked;
    if (answer.problems && isCurrent() && view.matches(".view")) showProblems(answer.problems);
    draw(view, answer);
  }

  on("edited", () => {
    turn(id);
    document.getElementById(id)?.setAttribute("aria-busy", true);
  });
  on("results", ({ wasTyped }) => refresh(wasTyped ? VIEW_PAUSE : 0));
  on("problems", () => refresh(0));
  on("tab", () => refresh(0));
}

onClick("[role=tab]", (it) => showTab(it.dataset.tab));
onClick(".skip", (_, event) => {
  event.preventDefault();
  $("#output").focus();
});

document.addEventListener("keydown", ({ target, key, altKey }) => {
  if (altKey || !target.matches("[role=tab]") || !["ArrowLeft", "ArrowRight"].includes(key)) return;
  const tabs = $$("[role=tab]"), other = tabs.at((tabs.indexOf(target) + (key === "ArrowLeft" ? -1 : 1)) % tabs.length);
  other.focus();
  other.click();
});
