// A drawing's table, pasted into the form: its values fill the fields, and a report says what was left out.
import { entries } from "./address.js";
import { $, element, onClick } from "./dom.js";
import { control } from "./fields.js";
import { apply } from "./pages.js";
import { ask, turn } from "./server.js";

/** The last table, and what it changed: each field's name with its earlier text. */
let table = "", earlier = [];

/** Read a table. With `whose`, it is the last one again, and the user has named its gear. */
async function read(text, whose = "") {
  const asked = entries(), signal = turn("pasted"), box = $("#paste");
  asked.set("text", text);
  asked.set("whose", whose);
  const { html, changes = [], problems } = await ask("pasted", asked, signal);
  // If another case has come meanwhile, the table was not meant for it.
  if (signal.aborted || !box.isConnected) return;
  if (problems) return $("#pasted").replaceChildren(element("p", { className: "error", textContent: problems[0][1] }));
  table = text;
  earlier = [...changes.map(([name]) => [name, control(name)?.value ?? ""]), ...(whose ? earlier : [])];
  if (changes.length) {
    box.value = "";
    await apply(Object.fromEntries(changes));
  }
  if (!$("#pasted")) return;
  $("#pasted").innerHTML = html;
  $("#case").scrollTop = 0;
}

document.addEventListener("paste", (event) => {
  const { target } = event, text = event.clipboardData.getData("text/plain");
  if (!$("#paste") || !text.trim()) return;
  // Several lines are a table, unless they go into a field for words.
  const isTable = text.trim().includes("\n") && !(target.closest?.("input, textarea") && !target.closest(".values"));
  if (target.id !== "paste" && !isTable) return;
  event.preventDefault();
  $("#paste").value = text;
  read(text);
});

// A table may also be dragged into the box, or mended there and read again with Enter.
document.addEventListener("input", ({ target, inputType }) => target.id === "paste" && inputType === "insertFromDrop" && read(target.value));
document.addEventListener("keydown", (event) => {
  if (event.target.id !== "paste" || event.key !== "Enter" || event.shiftKey) return;
  event.preventDefault();
  if (event.target.value.trim()) read(event.target.value);
});

function close() {
  $("#pasted")?.replaceChildren();
  $("#paste")?.focus();
}

onClick("[data-whose]", (it) => read(table, it.dataset.whose));
onClick("#close-pasted", close);
onClick("#unpaste", async () => {
  await apply(Object.fromEntries(earlier));
  close();
});
