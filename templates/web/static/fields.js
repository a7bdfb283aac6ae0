// The fields: typing and stepping, and the program's grey values in the empty ones.
import { entries, remember } from "./address.js";
import { $, $$, emit, flash, on, onClick, words } from "./dom.js";

export const controls = () => $$("#case .field [name]");
export const control = (name) => document.getElementById(`f-${name}`);

/** Whether a field is of the title block or the look of the sheet, which any standard and any start has. */
export const isOfDocument = (field) => Boolean(field?.closest("[id^=group-document]"));

/** The fields that hold something other than the office's defaults. */
export function typed() {
  const usual = JSON.parse(document.body.dataset.usual);
  return controls().filter((it) => it.value.trim() && it.value !== usual[it.name]);
}

export const isBlank = () => typed().every(isOfDocument);

/** The entries that the results on screen were calculated from. */
let calculated = "";
export const lastCalculated = () => calculated;

/** Whether the grey values, the advice and the suggestions are those of what the fields now hold. */
export const isCurrent = () => document.body.dataset.state === "good" && calculated === String(entries());

/** Put the program's values into the empty fields. */
export function showChosen(chosen, asked) {
  calculated = String(asked);
  for (const it of controls()) {
    const [shown, pin] = chosen[it.name] ?? ["", ""];
    if (it.options) it.options[0].text = shown;
    else it.placeholder = shown;
    it.dataset.pin = pin;
    it.closest(".field").classList.toggle("pinnable", Boolean(pin));
  }
}

function markFilled() {
  const { pin, unpin } = words();
  for (const it of controls()) {
    const field = it.closest(".field"), filled = field.classList.toggle("filled", Boolean(it.value.trim()));
    const toggle = $(".toggle", field);
    toggle.title = filled ? unpin : pin;
    toggle.setAttribute("aria-label", toggle.title);
  }
  for (const count of $$("#case details .count")) count.textContent = $$(".filled", count.closest("details")).length || "";
}

export function unfold(field) {
  field.closest("details")?.setAttribute("open", "");
}

/** Bring a field into view, and put the cursor in it. */
export function leadTo(field) {
  unfold(field);
  ($(".ticks input", field.closest(".field")) ?? field).focus({ preventScroll: true });
  field.closest(".field").scrollIntoView({ block: "nearest" });
}

/** Say that the fields were changed: by typing in `field`, or else by a button. */
function edited(field = null) {
  markFilled();
  remember(field);
  emit("edited", Boolean(field));
}

/** Put texts into fields by their names. All of these fields must be on the page; `apply` of pages.js sees to that. */
export function fill(changes) {
  for (const [name, text] of Object.entries(changes)) {
    const field = control(name);
    field.value = text;
    unfold(field);
    flash(field.closest(".box"));
  }
  edited();
}

/** Step a plain number by its last digit, starting from the program's value in an empty field. */
function step(input, direction) {
  const match = /^\s*([-−]?\d+)(?:([.,])(\d+))?(\s*[^\d\s.,]*)\s*$/.exec(input.value || input.dataset.pin || "");
  if (!match) return;
  const [, whole, mark = ".", decimals = "", unit] = match;
  const last = Number(whole.replace("−", "-") + decimals) + direction;
  input.value = (last / 10 ** decimals.length).toFixed(decimals.length).replace(".", mark) + unit;
  edited(input);
}

/** A field with checkboxes holds the names of those that are ticked. */
function takeTicks(field) {
  $("[name]", field).value = $$(":checked", field).map((it) => it.value).join(", ");
  edited();
}

on("page", markFilled);

onClick("#case .box", (box) => $("[name]", box).focus());

document.addEventListener("input", ({ target }) => {
  if (target.matches("#case .ticks input")) takeTicks(target.closest(".field"));
  else if (target.matches("#case .field select")) edited();
  else if (target.matches("#case .field [name]")) edited(target);
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if ((key === "ArrowUp" || key === "ArrowDown") && target.matches("[data-number]")) {
    event.preventDefault();
    step(target, key === "ArrowUp" ? 1 : -1);
  }
});

document.addEventListener("submit", (event) => event.target.id === "case" && event.preventDefault());
