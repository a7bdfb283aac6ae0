// The buttons that download a file made from the fields.
import { entries } from "./address.js";
import { emit, onClick } from "./dom.js";
import { showProblems } from "./problems.js";
import { ask, save } from "./server.js";
import { toast } from "./toast.js";

/** Save what the server makes of `body`. The button shows that it is at work, and a refusal goes to `refuse`. */
export async function download(button, path, body = entries(), refuse = showProblems) {
  if (button.getAttribute("aria-disabled") === "true" || button.hasAttribute("aria-busy")) return;
  const asked = String(entries()), naming = { rename: (name) => name };
  emit("download", naming);
  button.setAttribute("aria-busy", "true");
  const { file, problems } = await ask(path, body);
  button.removeAttribute("aria-busy");
  if (file) save(new File([file], naming.rename(file.name)));
  else if (asked === String(entries())) refuse(problems);
  else toast(problems.map(([, text]) => text).join("\n"), 30000);
}

onClick("[data-download]", (it) => download(it, `download/${it.dataset.download}`));
