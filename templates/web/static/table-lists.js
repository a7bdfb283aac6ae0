// The open list and the edits of its rows. The browser keeps them for as long as its tab lives, so they survive a reload.
//
// A row is what the server read from the file, with its `number`, its `edit` if it has one, and its last `standing`.
import { origin } from "./address.js";

/** The open list, if any, and those that were closed or replaced while they had edits. */
let lists = [];
let stored = true;

export const openList = () => lists.find((it) => it.isOpen);
export const shelved = () => lists.filter((it) => !it.isOpen);
export const isStored = () => stored;
export const editedRows = (list) => list.rows.filter((it) => it.edit);
export const hasEdits = () => lists.some((list) => editedRows(list).length);

/** One of the list's words, with what stands between square brackets filled in. */
export function say(key, values = {}, { list = openList(), lang = document.documentElement.lang } = {}) {
  return list.looks[lang].words[key].replace(/\[(\w+)\]/g, (_, name) => values[name]);
}

export const originOf = (row) => `row.${openList().id}.${row.number}`;

/** The row that is in the fields, if any. */
export function currentRow() {
  const [kind, id, number] = origin().split("."), list = openList();
  return kind === "row" && id === list?.id ? list.rows[number - 1] : undefined;
}

/** Entries in a form that is the same whenever they say the same. */
function plain(entries) {
  const pairs = [...entries].map(([name, text]) => [name, text.trim().replaceAll("\r\n", "\n")]);
  const all = new URLSearchParams(pairs.filter(([name, text]) => text && !(name === "mode" && text === "design")));
  all.sort();
  return String(all);
}

/** A row's present entries. */
export const entriesOf = (row) => new URLSearchParams(row.edit ?? row.entries ?? []);

/** Make these a row's entries, and return whether that changed them. */
export function setEntries(row, entries) {
  if (!row.entries || plain(entries) === plain(entriesOf(row))) return false;
  row.edit = plain(entries) === plain(row.entries) ? undefined : String(entries);
  storeEdits();
  return true;
}

/** What the list calls a row. */
export function labelOf(row) {
  const entries = entriesOf(row);
  return entries.get("designation") || entries.get("title") || row.name || (!row.entries && row.label) || say("unnamed");
}

/** Those of the file's notes on a row whose fields are still as the file has them. */
export function fromFile(row, notes, lang = document.documentElement.lang) {
  const now = entriesOf(row), read = new URLSearchParams(row.entries ?? []);
  return notes.filter(({ field }) => now.get(field) === read.get(field)).map(({ words }) => words[lang]);
}

/** A file's name that no other row's file has, in place of the one that the server gave it. */
export function fileName(list, row, given) {
  const name = row.name ? row.name + /(\.(pinion|wheel))?\.\w+$|$/.exec(given)[0] : given;
  return list.isNamed ? name : `${String(row.number).padStart(String(list.rows.length).length, "0")} ${name}`;
}

/** Make a list of what the server has read. */
export function newList(read) {
  const id = crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
  return { ...read, id, rows: read.rows.map((row, index) => ({ ...row, number: index + 1 })) };
}

/** Open this list, or none. The one that was open is shelved if it has edits. */
export function setOpen(list) {
  lists = lists.filter((it) => it !== list && editedRows(it).length);
  for (const it of lists) it.isOpen = false;
  if (list) lists.push(Object.assign(list, { isOpen: true }));
  // The edits are stored apart, so that a keystroke does not write the whole file again. A verdict is never stored.
  const asRead = ({ edit, standing, ...row }) => row;
  stored = store("lists", lists.map((it) => ({ ...it, rows: it.rows.map(asRead) })));
  storeEdits();
}

function storeEdits() {
  const edits = lists.flatMap((list) => editedRows(list).map((row) => [list.id, row.number, row.edit]));
  stored = store("edits", edits) && stored;
}

function store(key, value) {
  try {
    // If there is no room, an older state must not come back in place of this one.
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

try {
  lists = JSON.parse(sessionStorage.getItem("lists")) ?? [];
  for (const [id, number, edit] of JSON.parse(sessionStorage.getItem("edits")) ?? []) {
    const list = lists.find((it) => it.id === id);
    if (list) list.rows[number - 1].edit = edit;
  }
} catch {
  // The browser may forbid storage. The list then says that a reload will lose it.
  lists = [];
}
