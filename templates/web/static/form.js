// The form's behaviour. The fields are the only state: the address copies them, and the server draws all else from them.
"use strict";

const $ = (selector, root = document) => root.querySelector(selector);
const $$ = (selector, root = document) => [...root.querySelectorAll(selector)];
const words = () => JSON.parse(document.body.dataset.words);
const controls = () => $$("#case .field :is(input, select, textarea)");
const control = (name) => document.getElementById(`f-${name}`);

/** In ms: the pause in typing before the server is asked, before an error is shown, and before a slow view is asked for. */
const TYPING_PAUSE = 40, ERROR_PAUSE = 450, VIEW_PAUSE = 200;
/** In px: the sheet with a margin around it. A narrower frame shrinks it. */
const SHEET_WIDTH = 1040;

// The address

function entries() {
  return new URLSearchParams([...new FormData($("#case"))].filter(([, text]) => text.trim()));
}

function address(params = entries()) {
  if (document.body.dataset.tab) params.set("tab", document.body.dataset.tab);
  return `?${params}`;
}

/** The field whose edits share the newest step of the history, so that Back undoes a value and not a keystroke. */
let editing = null;

function remember(field = null) {
  if (address() !== location.search) history[field && field === editing ? "replaceState" : "pushState"](null, "", address());
  editing = field;
}

// Requests

const turns = {};

/** Begin a turn in one kind of work. It aborts the turn before, whose answer is then never shown. */
function turn(kind) {
  turns[kind]?.abort();
  return (turns[kind] = new AbortController()).signal;
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Return the answer's data. Whatever went wrong comes back as `problems`: pairs of a field's name and a message. */
async function ask(path, body, signal) {
  if (signal?.aborted) return {};
  try {
    const response = await fetch(`${path}?ui=${document.documentElement.lang}`, { method: "POST", body, signal });
    const name = response.headers.get("Content-Disposition");
    return name?.startsWith("attachment") ? { name, file: await response.blob() } : await response.json();
  } catch {
    return { problems: [["", words().offline]] };
  }
}

// The results

/** The entries that the results in view were calculated from. */
let calculated = "";

/** Whether the grey values, the advice and the suggestions are those of what the fields now hold. */
const isCurrent = () => calculated === String(entries());

async function update(wait = 0) {
  const signal = turn("results");
  turn("view");
  markFields();
  $("#plot")?.setAttribute("aria-busy", "true");
  if (isBlank() && document.body.dataset.state === "empty") {
    delete document.body.dataset.waiting;
    return showProblems([]);
  }
  document.body.dataset.waiting = "";
  const isRequest = document.body.dataset.mode === "suggest";
  await pause(wait && isRequest ? VIEW_PAUSE : wait);
  const asked = entries(), answer = await ask(isRequest ? "suggestions" : "results", asked, signal);
  // A number on its way to being typed is often out of range, and must not flash an error.
  if (answer.problems && wait) await pause(ERROR_PAUSE);
  if (signal.aborted) return;
  delete document.body.dataset.waiting;
  showProblems(answer.problems ?? []);
  if (answer.problems) {
    setState(document.body.dataset.state === "empty" ? "empty" : "stale");
  } else {
    calculated = String(asked);
    showResults(answer.html);
    showChosen(answer.chosen);
    setState("good");
  }
  updateView(wait && VIEW_PAUSE);
}

function setState(state) {
  document.body.dataset.state = state;
  for (const button of $$("[data-download]")) button.setAttribute("aria-disabled", state !== "good");
}

const leftSize = new ResizeObserver(([{ contentRect }]) => {
  document.documentElement.style.setProperty("--left-height", `${contentRect.height}px`);
});

function showResults(html) {
  const results = $("#results"), plot = $("#plot");
  const values = new Map($$("[data-value]", results).map((it) => [it.dataset.value, it.textContent]));
  const dots = new Map($$(".dot", results).map((it) => [it.closest("[data-check]").dataset.check, it.style.left]));
  const hadFocus = results.contains(document.activeElement);
  results.innerHTML = html;
  if (plot) $("#plot")?.replaceWith(plot);
  leftSize.disconnect();
  if ($(".left")) leftSize.observe($(".left"));
  if (hadFocus) $("#output").focus({ preventScroll: true });
  const verdict = $("h2", results).textContent;
  if ($("#spoken").textContent !== verdict) $("#spoken").textContent = verdict;
  for (const cell of $$("[data-value]", results)) {
    if ((values.get(cell.dataset.value) ?? cell.textContent) !== cell.textContent) flash(cell);
  }
  if (isStill()) return;
  for (const dot of $$(".dot", results)) {
    const from = dots.get(dot.closest("[data-check]").dataset.check) ?? dot.style.left;
    if (from !== dot.style.left) dot.animate({ left: [from, dot.style.left] }, { duration: 200, easing: "ease-out" });
  }
}

const isStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

function flash(element) {
  if (!isStill()) element.animate([{ backgroundColor: "#dbe7fd", offset: 0 }], { duration: 900, easing: "ease-in" });
}

/** Bring the plot or the sheet, whichever is in view, up to the last good result. */
async function updateView(wait = 0) {
  const signal = turn("view"), isSheet = document.body.dataset.tab === "sheet";
  if (document.body.dataset.state === "empty" || !(isSheet || $("#plot"))) return;
  if (isSheet && !markSheet()) return;
  if (isSheet) document.body.dataset.waiting = "";
  await pause(wait);
  const answer = await ask(isSheet ? "sheet" : "plot", new URLSearchParams(calculated), signal);
  if (signal.aborted) return;
  delete document.body.dataset.waiting;
  if (isSheet) return showSheet(answer);
  if (answer.problems) $("#plot").textContent = answer.problems[0][1];
  else $("#plot").innerHTML = answer.html;
  $("#plot").removeAttribute("aria-busy");
}

/** Dim the sheet if it is of an earlier result, and return whether it is. */
const markSheet = () => $("#sheet").classList.toggle("behind", $("#sheet").dataset.of !== calculated);

function showSheet(answer) {
  if (answer.problems) {
    if (isCurrent()) showProblems(answer.problems);
    return setState("stale");
  }
  $("#sheet").dataset.of = calculated;
  markSheet();
  const frame = $("#sheet"), top = frame.contentWindow.scrollY;
  const root = new DOMParser().parseFromString(answer.html, "text/html").documentElement;
  // The document is changed in place: loading another would flicker, lose the reader's place and add to the history.
  const place = () => {
    frame.contentDocument.documentElement.replaceWith(root);
    root.style.zoom = Math.min(1, frame.clientWidth / SHEET_WIDTH);
    frame.contentWindow.scrollTo(0, top);
    for (const type of Object.keys(DRAGGING)) frame.contentDocument.addEventListener(type, DRAGGING[type]);
  };
  if (frame.contentDocument.URL === "about:srcdoc" && frame.contentDocument.readyState === "complete") place();
  else frame.addEventListener("load", place, { once: true });
}

// The fields

const isBlank = () => {
  const usual = JSON.parse(document.body.dataset.usual);
  return controls().every((it) => !it.value.trim() || it.value === usual[it.name] || it.closest("[id^=group-document]"));
};

function markFields() {
  for (const it of controls()) {
    const field = it.closest(".field"), filled = field.classList.toggle("filled", Boolean(it.value.trim()));
    const toggle = $(".toggle", field);
    toggle.title = toggle.ariaLabel = words()[filled ? "unpin" : "pin"];
  }
  for (const group of $$("#case details")) $(".count", group).textContent = $$(".filled", group).length || "";
}

/** Put the program's values into the empty fields, and mark the drawing's values that disagree with them. */
function showChosen(chosen) {
  const failed = new Set($$("[data-check^=drawing_].fail").map((it) => it.dataset.check.replace("_", ".")));
  for (const it of controls()) {
    const [shown, pin] = chosen[it.name] ?? ["", ""];
    if (it.options) it.options[0].text = shown;
    else it.placeholder = shown;
    it.dataset.pin = pin;
    it.closest(".field").classList.toggle("pinnable", Boolean(pin));
    it.closest(".field").classList.toggle("differs", failed.has(it.name));
  }
}

const named = ([name, text]) => (name ? `${name}: ${text}` : text);

function showProblems(problems) {
  const starting = document.body.dataset.state === "empty";
  for (const it of controls()) {
    const field = it.closest(".field");
    const message = problems.filter(([name]) => name === it.name).map(([, text]) => text).join("; ");
    // A field that the user has not reached yet is not wrong, only wanted.
    const wanted = Boolean(message) && starting && !it.value.trim(), wrong = Boolean(message) && !wanted;
    field.classList.toggle("wanted", wanted);
    field.classList.toggle("wrong", wrong);
    it.setAttribute("aria-invalid", wrong);
    $(".error", field).textContent = message;
    if (message) unfold(it);
  }
  const others = problems.filter(([name]) => !control(name)).map(named);
  $("#problems").replaceChildren(...others.map((text) => Object.assign(document.createElement("li"), { textContent: text })));
}

function unfold(element) {
  element.closest("details")?.setAttribute("open", "");
}

function edited(field, wait) {
  // What `verify` found is true of the file, and no longer of the form.
  $("#opened").replaceChildren();
  update(wait);
  remember(field);
}

/** Put texts into fields by their names, and return the first of these fields. */
function apply(changes) {
  const fields = Object.keys(changes).map(control);
  if (fields.includes(null)) return void go(changes);
  for (const it of fields) {
    it.value = changes[it.name];
    unfold(it);
    flash(it.closest(".box"));
  }
  edited(null, 0);
  return fields[0];
}

const pin = (input) => isCurrent() && apply({ [input.name]: input.dataset.pin });

/** Step a plain number by its last digit, starting from the program's value in an empty field. */
function step(input, direction) {
  const match = /^\s*([-−]?\d+)(?:([.,])(\d+))?(\s*[^\d\s.,]*)\s*$/.exec(input.value || input.dataset.pin || "");
  if (!match) return;
  const [, whole, mark = ".", decimals = "", unit] = match;
  const last = Number(whole.replace("−", "-") + decimals) + direction;
  input.value = (last / 10 ** decimals.length).toFixed(decimals.length).replace(".", mark) + unit;
  edited(input, TYPING_PAUSE);
}

// Other forms: another standard, start, language or set of fields

/** Show the page of an address without loading it anew. The results stay until there are new ones, if asked. */
async function show(url, { keepResults = false, push = true } = {}) {
  const signal = turn("page");
  let page;
  try {
    const response = await fetch(url, { signal }), text = await response.text();
    if (!response.ok) return toast(text);
    page = new DOMParser().parseFromString(text, "text/html");
  } catch {
    return signal.aborted || toast(words().offline);
  }
  if (signal.aborted) return;
  const kind = (it) => `${$("[name=standard]", it).value} ${it.body.dataset.mode}`;
  const same = kind(page) === kind(document), focused = document.activeElement?.id;
  const scrolls = ["#case", "#output"].map((it) => [it, $(it).scrollTop]);
  if (same && keepResults) {
    for (const group of $$("#case details")) page.getElementById(group.id)?.toggleAttribute("open", group.open);
    $("#results", page).replaceWith($("#results"));
    page.body.dataset.state = document.body.dataset.state;
  }
  document.documentElement.lang = page.documentElement.lang;
  document.title = page.title;
  document.body.replaceWith(page.body);
  if (push) history.pushState(null, "", address());
  editing = null;
  if (same) for (const [it, top] of scrolls) $(it).scrollTop = top;
  (document.getElementById(focused) ?? controls()[0]).focus({ preventScroll: true });
  await begin();
}

/** Go to the same case with some entries changed. */
function go(changes) {
  const params = entries();
  for (const [name, text] of Object.entries(changes)) params.set(name, text);
  return show(address(params), { keepResults: true });
}

/** Go to another case. The standard stays unless the case names its own, and so does the page's language. */
function start(pairs) {
  const params = new URLSearchParams([...entries()].filter(([name]) => name === "standard" || name === "ui"));
  for (const [name, text] of pairs) params.set(name, text);
  return show(address(params));
}

/** The title block and the look of the sheet, which any standard and any start has. */
function documentEntries() {
  return [...entries()].filter(([name]) => control(name)?.closest("[id^=group-document]"));
}

/** Add a field of an open table, such as a reason for accepting a check, and go to it. */
async function add(name) {
  const before = new Set(controls().map((it) => it.name));
  if (!control(name)) await go({ [name]: "" });
  const field = control(name) ?? controls().find((it) => !before.has(it.name));
  if (!field) return;
  unfold(field);
  field.focus();
}

function begin() {
  if (isBlank()) {
    setState("empty");
    controls()[0].focus();
  }
  return update();
}

// Files

let toastTimer;

function toast(text, ms = 12000) {
  Object.assign($("#toast"), { textContent: text, hidden: !text });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("#toast").hidden = true), ms);
}

const asLines = (problems) => problems.map(named).join("\n");

async function download(button) {
  if (button.getAttribute("aria-disabled") === "true" || button.hasAttribute("aria-busy")) return;
  button.setAttribute("aria-busy", "true");
  const answer = await ask(`download/${button.dataset.download}`, entries());
  button.removeAttribute("aria-busy");
  if (answer.problems) return toast(asLines(answer.problems), 30000);
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(answer.name);
  const name = encoded ? decodeURIComponent(encoded[1]) : /filename=(?:"(.*)"|(.*))/.exec(answer.name).slice(1).join("");
  const href = URL.createObjectURL(answer.file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function openFiles(files) {
  const { accept, dataset } = $("#file"), body = new FormData();
  if (!files.length) return;
  // The last file's result must not pass for this one's, if this one is refused.
  $("#opened").replaceChildren();
  // Nothing else is sent, so a key that is dropped by mistake stays on this computer.
  if (!files.every((it) => accept.split(",").some((end) => it.name.toLowerCase().endsWith(end)))) return toast(words().kind);
  if (files.reduce((sum, it) => sum + it.size, 0) > dataset.most) return toast(words().size);
  for (const file of files) body.append("file", file);
  body.append("standard", entries().get("standard") ?? "");
  const signal = turn("page");
  toast(words().opening, 120000);
  const answer = await ask("open", body, signal);
  if (signal.aborted) return;
  toast(asLines(answer.problems ?? []), 30000);
  if (answer.problems) return;
  if (answer.entries) await start(answer.entries);
  if (answer.entries && !isShown(answer.entries)) return;
  $("#opened").innerHTML = answer.html;
  $("#opened section")?.focus();
}

/** Whether the fields still hold these entries and no others. */
function isShown(pairs) {
  const now = [...entries()].filter(([name]) => name !== "ui"), wanted = new Map(pairs);
  return now.length === wanted.size && now.every(([name, text]) => wanted.get(name) === text);
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(location.href);
    toast(words().copied, 2500);
  } catch {
    // Browsers keep the clipboard from a plain http page on another computer.
    toast(words().address);
  }
}

// Events

function showTab(tab) {
  document.body.dataset.tab = tab;
  for (const it of $$("[role=tab]")) it.setAttribute("aria-selected", it.dataset.tab === tab);
  history.replaceState(null, "", address());
  markSheet();
  update();
}

const startAt = (it) => start(Object.entries(JSON.parse(it.dataset.start)));

/** Open one of a table's cases, and keep the list for the next. */
async function chooseCase(button) {
  const card = button.closest("section");
  await startAt(button);
  if (!isShown(Object.entries(JSON.parse(button.dataset.start)))) return;
  $(".earlier", card)?.remove();
  for (const it of $$(".cases button", card)) it.classList.toggle("primary", it === button);
  $("#opened").replaceChildren(card);
  button.focus();
}

const isPressed = (button) => button.getAttribute("aria-pressed") === "true";
const addTyped = () => $("#more").value.trim() && add(`drawing.${$("#more").value.trim()}`);

const CLICKS = {
  "[data-go]": (it) => isPressed(it) || go(JSON.parse(it.dataset.go)),
  ".cases [data-start]": chooseCase,
  "#results [data-start]": (it) => isCurrent() && startAt(it),
  "[data-start]": startAt,
  "[data-switch]": (it) => isPressed(it) || start([...documentEntries(), ...Object.entries(JSON.parse(it.dataset.switch))]),
  "[data-apply]": (it) => isCurrent() && apply(JSON.parse(it.dataset.apply))?.focus(),
  "[data-add]": (it) => add(it.dataset.add),
  "rect:not(.none)[data-cell]": (it) =>
    isCurrent() && apply({ ...JSON.parse(it.ownerSVGElement.dataset.held), ...JSON.parse(it.dataset.cell) }),
  ".toggle": (it) => {
    const input = $("[name]", it.parentElement);
    if (input.value.trim()) apply({ [input.name]: "" });
    else pin(input);
    input.focus();
  },
  ".box": (it) => $("[name]", it).focus(),
  "[role=tab]": (it) => showTab(it.dataset.tab),
  "[data-download]": download,
  "#add": addTyped,
  "#open": () => $("#file").click(),
  "#link": copyLink,
  "#close": () => ($("#opened").replaceChildren(), $("#output").focus()),
  "#toast": () => getSelection().isCollapsed && toast(""),
  ".skip": (_, event) => (event.preventDefault(), $("#output").focus()),
};

document.addEventListener("click", (event) => {
  for (const [selector, act] of Object.entries(CLICKS)) {
    const target = event.target.closest(selector);
    if (target) return act(target, event);
  }
});

document.addEventListener("input", ({ target }) => {
  if (target.matches(".field :is(input, textarea)")) edited(target, TYPING_PAUSE);
  if (target.matches(".field select")) edited(null, 0);
});

document.addEventListener("change", ({ target }) => {
  if (target.id !== "file") return;
  openFiles([...target.files]);
  target.value = "";
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "Escape") toast("");
  if (key === "Enter" && target.id === "more") addTyped();
  if (key === "Enter" && target.matches(".pinnable:not(.filled) input")) pin(target);
  if ((key === "ArrowUp" || key === "ArrowDown") && target.matches("[data-number]")) {
    event.preventDefault();
    step(target, key === "ArrowUp" ? 1 : -1);
  }
  if ((key === "ArrowLeft" || key === "ArrowRight") && target.matches("[role=tab]")) {
    const other = target.nextElementSibling ?? target.previousElementSibling;
    other.focus();
    other.click();
  }
});

document.addEventListener("submit", (event) => event.preventDefault());

document.addEventListener("pointerover", ({ target }) => {
  const readout = $("#plot .readout");
  if (readout) readout.textContent = target.dataset?.remark ?? "";
});

let dragTimer;
const hasFiles = (event) => event.dataTransfer.types.includes("Files");
const DRAGGING = {
  dragover(event) {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.dataset.dragging = "";
    // It fires for as long as a file is held over the page, which is simpler to follow than entering and leaving.
    clearTimeout(dragTimer);
    dragTimer = setTimeout(() => delete document.body.dataset.dragging, 500);
  },
  drop(event) {
    if (!hasFiles(event)) return;
    event.preventDefault();
    delete document.body.dataset.dragging;
    openFiles([...event.dataTransfer.files]);
  },
};
for (const type of Object.keys(DRAGGING)) document.addEventListener(type, DRAGGING[type]);

addEventListener("popstate", () => show(location.href, { keepResults: true, push: false }));
begin();
