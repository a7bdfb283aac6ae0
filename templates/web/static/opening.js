// A dropped file: its case goes into the fields, and a card says what was found in it.
import { entries } from "./address.js";
import { $, emit, on, onClick, words } from "./dom.js";
import { start } from "./pages.js";
import { ask, turn } from "./server.js";
import { toast } from "./toast.js";

async function openFiles(files) {
  const { accept, dataset } = $("#file"), body = new FormData();
  // The last file's result must not pass for this one's, if this one is refused.
  $("#opened").replaceChildren();
  // Nothing else is sent, so a key that is dropped by mistake stays on this computer.
  if (!files.every((it) => accept.split(",").some((end) => it.name.toLowerCase().endsWith(end)))) return toast(words().kind);
  if (files.reduce((sum, it) => sum + it.size, 0) > dataset.most) return toast(words().size);
  for (const file of files) body.append("file", file);
  const standard = entries().get("standard") ?? "";
  body.append("standard", standard);
  const signal = turn("page");
  toast(words().opening, 120000);
  const answer = await ask("open", body, signal);
  if (signal.aborted) return;
  toast((answer.problems ?? []).map(([, text]) => text).join("\n"), 30000);
  if (answer.problems) return;
  if (answer.table) return emit("table", { file: files[0], standard });
  if (answer.entries && !(await start(answer.entries))) return;
  $("#opened").innerHTML = answer.html;
  $("#opened section")?.focus();
}

on("dropped", openFiles);
// What `verify` found is true of the file, and no longer of the form.
on("edited", () => $("#opened").replaceChildren());
onClick("#close", () => {
  $("#opened").replaceChildren();
  $("#output").focus();
});
