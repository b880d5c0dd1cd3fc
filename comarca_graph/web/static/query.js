// The query's text area: line numbers, colours, completion, Ctrl+Enter, and the place of an error.
import { Choices } from "./choices.js";
import { colour } from "./colours.js";

const MOST_CHOICES = 8;
const LONGEST_ADDRESS = 60000; // characters; a longer query is posted

const area = document.getElementById("query");
const form = area.form;
document.getElementById("keys").hidden = false;

const gutter = Object.assign(document.createElement("div"), { className: "gutter", ariaHidden: "true" });
area.before(gutter);
colour(area);

function number(faultyLine) {
  gutter.replaceChildren(...area.value.split("\n").map((_, place) => Object.assign(document.createElement("div"), {
    textContent: place + 1, className: place + 1 === faultyLine ? "faulty" : "",
  })));
  gutter.scrollTop = area.scrollTop;
}

const terms = [...document.querySelectorAll("#terms li")].map((row) => ({
  text: row.querySelector("code").textContent, remark: row.querySelector("span").textContent,
}));

// The prefixed name, or the start of a prefix, that ends at the caret. Not in a variable, a string or a comment.
function typed() {
  const line = area.value.slice(0, area.selectionStart).split("\n").pop();
  const isCode = !/["#<]/.test(line.replace(/"[^"]*"|<[^<> ]*>|<[= ]/g, ""));
  return (isCode && line.match(/(?<![\w?$:@.-])[a-z]{2,}(:\w*)?$/)?.[0]) || "";
}

const usualProperties = JSON.parse(document.getElementById("terms").dataset.usualProperties);

// The usual properties of the subject at the caret, if a property is due there and the query gives the subject a class.
function propertiesDue(word) {
  const before = area.value.slice(0, area.selectionStart - word.length).replace(/"[^"\n]*"|<[^<> ]*>|#.*/g, '""');
  const statement = before.split(/[{}]|\.(?!\d)/).pop().replace(/^[\s"]+/, "");
  const subject = statement.match(/^[?$](\w+)\s+(?:[^]*;[\s"]*)?$/)?.[1];
  if (!subject) return [];
  const className = area.value.match(new RegExp(`[?$]${subject}\\s+(?:[^.{}]*;\\s*)?(?:a|rdf:type)\\s+cm:(\\w+)`))?.[1];
  if (!Object.hasOwn(usualProperties, className)) return [];
  return usualProperties[className].split(/\s+/).map((name) => `cm:${name}`);
}

function completions(word) {
  const usual = propertiesDue(word);
  if (!word) {
    const followsASemicolon = area.value.slice(0, area.selectionStart).endsWith("; ");
    return followsASemicolon ? usual.map((name) => terms.find(({ text }) => text === name)) : [];
  }
  if (!word.includes(":")) return terms.filter(({ text }) => text.endsWith(":") && text.startsWith(word));
  const [prefix, part] = word.toLowerCase().split(":");
  const fitting = terms.filter(({ text, remark }) => (
    text.startsWith(`${prefix}:`) && !text.endsWith(":") && `${text.slice(prefix.length)} ${remark}`.toLowerCase().includes(part)
  ));
  // A term that is whole needs no help, and Enter must then begin a new line.
  if (fitting.some(({ text }) => text === word)) return [];

  function likeness({ text }) {
    if (text.startsWith(word)) return 0;
    return text.toLowerCase().startsWith(`${prefix}:${part}`) ? 1 : 2;
  }
  function usualness({ text }) {
    return usual.includes(text) ? usual.indexOf(text) : usual.length;
  }
  return fitting.sort((one, other) => likeness(one) - likeness(other) || usualness(one) - usualness(other));
}

function insert(text, replaced = 0) {
  area.focus();
  area.selectionStart -= replaced;
  // execCommand keeps Ctrl+Z working.
  if (!document.execCommand("insertText", false, text)) area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
}

const choices = new Choices(area, (item) => insert(item.text, typed().length));

area.addEventListener("input", () => {
  number();
  // What is offered unasked is not chosen yet, so that Enter still begins a new line.
  choices.show(completions(typed()).slice(0, MOST_CHOICES), typed() ? 0 : -1);
  const line = area.value.slice(0, area.selectionStart).split("\n").length;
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

for (const code of document.querySelectorAll("#terms code")) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "term" });
  button.addEventListener("click", () => insert(`${code.textContent} `));
  code.before(button);
  button.append(code);
}

const { line, column, length } = area.dataset;
number(Number(line));
if (line) {
  const lines = area.value.split("\n");
  const before = [...lines[line - 1]].slice(0, column - 1).join("");
  const start = [...lines.slice(0, line - 1), before].join("\n").length;
  area.focus();
  area.setSelectionRange(start, start + Number(length));
}
