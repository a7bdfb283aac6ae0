// Going to another form: another case, standard, start, language or set of fields. There is always a way back.
import { entries, origin, parameters, remember } from "./address.js";
import { $, $$, emit, on, onClick, words } from "./dom.js";
import { control, controls, fill, isBlank, isCurrent, isOfDocument, leadTo, typed } from "./fields.js";
import { turn } from "./server.js";
import { toast } from "./toast.js";
import { showTab } from "./views.js";

/** Forms of one kind have the same main fields. A design and the check of a drawing are one kind. */
const kindOf = (page) => `${$("[name=standard]", page).value} ${page.body.dataset.answer}`;

/** Let the modules fill in a page that has just come. */
export function begin(wanted = new URLSearchParams(location.search), isNew = false) {
  if (isNew) history.pushState(null, "", `?${wanted}`);
  emit("page");
  showTab(wanted.get("tab"));
  remember();
  if (isBlank() && document.activeElement === document.body) controls()[0].focus();
}

/**
 * Show the page of an address without loading it anew, and return whether it came. `address` gives its parameters, and is
 * asked again if the user has typed meanwhile. If it is the `sameCase`, the results stay until there are new ones.
 */
async function show(address, { sameCase = false, isNew = true } = {}) {
  const signal = turn("page"), wanted = address(), before = String(entries());
  let page;
  try {
    const response = await fetch(`?${wanted}`, { signal }), text = await response.text();
    if (!response.ok) return toast(text);
    page = new DOMParser().parseFromString(text, "text/html");
  } catch {
    return signal.aborted ? false : toast(words().offline);
  }
  if (signal.aborted) return false;
  if (before !== String(entries())) return show(address, { sameCase, isNew });
  const isSameKind = kindOf(page) === kindOf(document), focused = document.activeElement?.id;
  const scrolls = ["#case", "#output"].map((it) => [it, $(it).scrollTop]);
  if (isSameKind && sameCase && page.body.dataset.mode === document.body.dataset.mode) {
    for (const group of $$("#case details")) page.getElementById(group.id)?.toggleAttribute("open", group.open);
    if (page.documentElement.lang === document.documentElement.lang) {
      $("#results", page).replaceWith($("#results"));
      page.body.dataset.state = document.body.dataset.state;
    }
  }
  document.documentElement.lang = page.documentElement.lang;
  document.title = page.title;
  document.body.replaceWith(page.body);
  if (isSameKind) for (const [it, top] of scrolls) $(it).scrollTop = top;
  (isBlank() ? controls()[0] : document.getElementById(focused) ?? controls()[0]).focus({ preventScroll: true });
  begin(wanted, isNew);
  return true;
}

function changed(all, pairs) {
  for (const [name, text] of pairs) all.set(name, text);
  return all;
}

/** Go to the same case with some entries changed. An empty text asks for an empty field of that name. */
export const go = (changes) => show(() => changed(parameters(), Object.entries(changes)), { sameCase: true });

/** Put texts into fields by their names, adding the fields that the page lacks. Return the first of these fields. */
export async function apply(changes) {
  const names = Object.keys(changes);
  if (names.every(control)) fill(changes);
  else await go(changes);
  return control(names[0]);
}

/** Add a field of an open table, such as a reason for accepting a check, and go to it. */
async function add(name) {
  const before = new Set(controls().map((it) => it.name));
  if (!control(name)) await go({ [name]: "" });
  const field = control(name) ?? controls().find((it) => !before.has(it.name));
  if (field) leadTo(field);
}

/** Take fields off the page. If they held anything, a message offers to bring it back. */
export async function remove(names) {
  const before = parameters(), hadText = names.some((name) => before.get(name));
  const came = await show(() => new URLSearchParams([...parameters()].filter(([name]) => !names.includes(name))), { sameCase: true });
  if (came && hadText) toast(words().removed, 12000, () => apply(Object.fromEntries([...before].filter(([name]) => names.includes(name)))));
}

/** The address of another case. The standard and the tab stay unless the pairs name their own, and so does the language. */
function another(pairs) {
  const staying = [...parameters()].filter(([name]) => ["standard", "ui", "tab"].includes(name));
  return changed(new URLSearchParams(staying), pairs);
}

/**
 * Go to another case, given as pairs of a name and a text, and return whether it came. If that replaces anything typed,
 * a message offers to bring it back, unless the caller has `kept` it.
 */
export async function start(pairs, { kept = false } = {}) {
  let before, texts;
  const unseen = new Map([...lastTyped].filter(([kind]) => editedKinds.has(kind) && kind !== kindOf(document)));
  const came = await show(() => {
    before = parameters();
    texts = typed().map((it) => [it.name, it.value]);
    return another(pairs);
  });
  const isLost = ([name, text]) => control(name)?.value !== text;
  if (!came) return false;
  // A picked pair replaces what was typed under another start, which is out of sight.
  const kind = kindOf(document), lost = !kept && texts.some(isLost) ? before : unseen.has(kind) && another(unseen.get(kind));
  editedKinds.delete(kind);
  if (lost) toast(words().replaced, 12000, () => show(() => lost));
  return true;
}

const documentEntries = () => [...entries()].filter(([name]) => isOfDocument(control(name)));

// What was last typed into each kind of form comes back when the user returns to it.

const lastTyped = new Map(), editedKinds = new Set();
const keep = () => lastTyped.set(kindOf(document), [...parameters()].filter(([name]) => name !== "ui" && name !== "tab"));
on("page", keep);
on("edited", () => {
  keep();
  editedKinds.add(kindOf(document));
});

function switchTo(button) {
  const { standard = entries().get("standard"), mode } = JSON.parse(button.dataset.switch);
  const last = lastTyped.get(`${standard} ${JSON.parse(document.body.dataset.tables)[mode] ?? "results"}`) ?? [];
  const started = [["mode", mode], ["switched", "1"]];
  // A case with an origin, such as a list's row or a revision, takes no title block from another, and gives it none.
  if (!last.some(([name]) => name === "of")) {
    return show(() => another([...(origin() ? [] : documentEntries()), ...last, ["standard", standard], ...started]));
  }
  return show(() => another(standard === entries().get("standard") ? [...last, ...started] : last));
}

const isPressed = (button) => button.getAttribute("aria-pressed") === "true";
const pairsOf = (json) => Object.entries(JSON.parse(json));

onClick("[data-go]", (it) => isPressed(it) || go(JSON.parse(it.dataset.go)));
onClick("[data-switch]", (it) => isPressed(it) || switchTo(it));
onClick("[data-example]", (it) => start([...pairsOf(it.dataset.example), ...documentEntries()]));
// A pair is picked from a table, whose request stays under its own start.
onClick("#results [data-start]", (it) => isCurrent() && start(pairsOf(it.dataset.start), { kept: true }));
onClick("[data-start]", (it) => start(pairsOf(it.dataset.start)));
onClick("[data-apply]", async (it) => isCurrent() && (await apply(JSON.parse(it.dataset.apply)))?.focus());
onClick("[data-add]", (it) => add(it.dataset.add));

addEventListener("popstate", () => show(() => new URLSearchParams(location.search), { sameCase: true, isNew: false }));
