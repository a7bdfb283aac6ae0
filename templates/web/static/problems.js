// Messages: each stands at its field, and a banner over the results names that field and leads to it.
import { $, element, onClick } from "./dom.js";
import { control, controls, leadTo, unfold } from "./fields.js";

const messageFor = (field, messages) => messages.filter(([name]) => name === field.name).map(([, text]) => text).join("; ");

/** Show the problems and the warnings of the fields, in place of the earlier ones. Both are pairs of a name and a text. */
export function showProblems(problems, warnings = []) {
  const isStarting = document.body.dataset.state === "empty";
  // A field that the user has not reached yet is not wrong, only wanted.
  const isWanted = (name) => isStarting && control(name)?.value.trim() === "";
  for (const it of controls()) {
    const field = it.closest(".field"), problem = messageFor(it, problems), warning = messageFor(it, warnings);
    const isWrong = Boolean(problem) && !isWanted(it.name);
    field.classList.toggle("wanted", Boolean(problem) && !isWrong);
    field.classList.toggle("wrong", isWrong);
    field.classList.toggle("doubted", !problem && Boolean(warning));
    it.setAttribute("aria-invalid", isWrong);
    $(".error", field).textContent = problem || warning;
    if (problem) unfold(it);
    if (it === document.activeElement && (problem || warning)) field.scrollIntoView({ block: "nearest" });
  }
  const lines = problems.filter(([name]) => !isWanted(name)).map(messageLine);
  $("#problems ul").replaceChildren(...lines);
  $("#wanted").replaceChildren(...problems.filter(([name]) => isWanted(name)).map(messageLine));
  $("#problems").hidden = !lines.length;
}

/** Return a list's item with a message, after the label of its field, which leads there. */
export function messageLine([name, text]) {
  const line = element("li"), label = control(name)?.labels[0];
  if (label) {
    const button = element("button", { type: "button" });
    button.dataset.field = name;
    button.append(...label.cloneNode(true).childNodes);
    line.append(button, ": ");
  }
  line.append(text);
  return line;
}

onClick("[data-field]", (it) => control(it.dataset.field) && leadTo(control(it.dataset.field)));
