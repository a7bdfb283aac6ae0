// Small tools that every module uses, and the events by which the modules hear of each other.

export const $ = (selector, root = document) => root.querySelector(selector);
export const $$ = (selector, root = document) => [...root.querySelectorAll(selector)];
export const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
export const words = () => JSON.parse(document.body.dataset.words);
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const isStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export function flash(target) {
  if (!isStill()) target.animate([{ backgroundColor: "#dbe7fd", offset: 0 }], { duration: 900, easing: "ease-in" });
}

/**
 * The events:
 * - "page": the body is new, after the first load, another case, start or language, or Back. Add to it again.
 * - "edited": the user has changed a field. Its detail says whether by typing.
 * - "results": the server's answer for the fields is on screen. Its detail is that answer.
 * - "problems": the server has refused the fields. Its detail is the problems.
 * - "tab": another tab is in view.
 * - "dropped": files were dropped, or chosen with Open. Its detail is their list.
 * - "table": a dropped file holds several cases. Its detail has the file, and the standard for cases that name none.
 * - "download": a file is asked for. A listener may replace its detail's `rename`, which makes the file's name.
 */
const events = new EventTarget();
export const on = (name, act) => events.addEventListener(name, (event) => act(event.detail));
export const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

const clicks = [];

/** Act on a click within whatever matches the selector, now or later. Only the innermost match is acted on. */
export const onClick = (selector, act) => clicks.push([selector, act]);

document.addEventListener("click", (event) => {
  for (let target = event.target; target instanceof Element; target = target.parentElement) {
    const [, act] = clicks.find(([selector]) => target.matches(selector)) ?? [];
    if (act) return act(target, event);
  }
});
