// The query's text area: line numbers, colours, completion, Ctrl+Enter, and the place of an error.
import { Choices, NONE } from "./choices.js";
import { colour } from "./colours.js";
import { completions, typedWord } from "./completion.js";

const MOST_CHOICES = 8;
const LONGEST_ADDRESS = 60000; // characters; a longer query is posted

const area = document.getElementById("query");
const form = area.form;
document.getElementById("keys").hidden = false;

const gutter = Object.assign(document.createElement("div"), { className: "gutter", ariaHidden: "true" });
area.before(gutter);
colour(area);

// Writes the line numbers into the gutter, and marks the line of an error if one is given.
function numberLines(faultyLine) {
  const lineCount = area.value.split("\n").length;
  const rows = [];
  for (let line = 1; line <= lineCount; line++) {
    const row = document.createElement("div");
    row.textContent = line;
    row.className = line === faultyLine ? "faulty" : "";
    rows.push(row);
  }
  gutter.replaceChildren(...rows);
  gutter.scrollTop = area.scrollTop;
}

function beforeCaret() {
  return area.value.slice(0, area.selectionStart);
}

// Types a text at the caret, in place of the `replaced` characters before it.
function insert(text, replaced = 0) {
  area.focus();
  area.selectionStart -= replaced;
  const isInserted = document.execCommand("insertText", false, text); // unlike setRangeText, it keeps Ctrl+Z working
  if (!isInserted) area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
}

const choices = new Choices(area, (item) => insert(item.text, typedWord(beforeCaret()).length));

area.addEventListener("input", () => {
  numberLines();
  const before = beforeCaret();
  const offered = completions(area.value, before).slice(0, MOST_CHOICES);
  // What is offered unasked is not chosen yet, so that Enter still begins a new line.
  choices.show(offered, typedWord(before) ? 0 : NONE);
  const line = before.split("\n").length;
  const row = gutter.children[line - 1];
  choices.list.style.top = `${row.offsetTop + row.offsetHeight - area.scrollTop}px`;
});
area.addEventListener("scroll", () => { gutter.scrollTop = area.scrollTop; });
area.addEventListener("click", () => choices.show([]));
area.addEventListener("keydown", (event) => {
  if (["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) choices.show([]);
});
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
form.addEventListener("submit", () => {
  form.method = encodeURIComponent(area.value).length > LONGEST_ADDRESS ? "post" : "get";
});

// Each term in the list beside the editor becomes a button that types it.
for (const code of document.querySelectorAll("#terms code")) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "term" });
  button.addEventListener("click", () => insert(`${code.textContent} `));
  code.before(button);
  button.append(code);
}

// If the server has found an error in the query, its place is selected.
const { line, column, length } = area.dataset;
numberLines(Number(line));
if (line) {
  const lines = area.value.split("\n");
  // The server counts whole characters, and the text area counts UTF-16 units.
  const before = [...lines[line - 1]].slice(0, column - 1).join("");
  const start = [...lines.slice(0, line - 1), before].join("\n").length;
  area.focus();
  area.setSelectionRange(start, start + Number(length));
}
