"use strict";
// Only one page of findings is ever in the document, so the size of the report does not slow it.
const PAGE = 100;
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const findings = data.findings.map(([severity, check, record, heading, message, cure, place, ordinal, position, drawing]) => ({
  severity, check, record, heading, message, cure, place, ordinal, position, drawing,
  text: [check, record, heading, message, cure].join(" ").toLowerCase(),
}));
const state = { check: "", page: 0, shown: findings };

function element(name, className, ...children) {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

function details(finding) {
  const parts = [];
  if (finding.drawing) {
    const figure = element("div", "");
    figure.innerHTML = finding.drawing; // SVG whose text was escaped when it was drawn
    parts.push(figure);
  }
  const fields = data.records[finding.ordinal];
  if (fields) {
    const lines = element("pre", "");
    fields.forEach((line, index) => lines.append(index + 1 === finding.position ? element("mark", "", line) : line, "\n"));
    parts.push(lines);
  }
  return [...parts, element("div", "soft", finding.place)];
}

function row(finding) {
  const summary = element(
    "summary", "",
    element("span", `badge ${finding.severity}`, finding.check), " ",
    element("strong", "", finding.heading), " ", element("span", "soft", finding.record),
    element("div", "", finding.message), finding.cure && element("div", "cure", `Cure: ${finding.cure}`),
  );
  const made = element("details", "finding", summary, ...details(finding));
  made.open = Boolean(finding.drawing);
  return made;
}

function show() {
  const start = state.page * PAGE;
  const page = state.shown.slice(start, start + PAGE);
  const number = (value) => value.toLocaleString("en");
  byId("findings").replaceChildren(...page.map(row));
  byId("count").textContent = page.length
    ? `${number(start + 1)} to ${number(start + page.length)} of ${number(state.shown.length)}`
    : "No findings";
  byId("previous").disabled = start === 0;
  byId("next").disabled = start + PAGE >= state.shown.length;
}

function filter() {
  const text = byId("text").value.trim().toLowerCase().normalize("NFC");
  const severities = [...document.querySelectorAll("[name=severity]:checked")].map((box) => box.value);
  state.shown = findings.filter(
    (f) => (!state.check || f.check === state.check) && severities.includes(f.severity) && f.text.includes(text),
  );
  state.page = 0;
  show();
}

for (const button of document.querySelectorAll("button.check")) {
  button.addEventListener("click", () => {
    document.querySelectorAll("button.check").forEach((other) => other.setAttribute("aria-pressed", other === button));
    state.check = button.dataset.check;
    byId("explanation").textContent = button.title;
    byId("explanation").hidden = !button.title;
    filter();
  });
}
document.querySelectorAll("input").forEach((input) => input.addEventListener("input", filter));
for (const [id, step] of [["previous", -1], ["next", 1]]) {
  byId(id).addEventListener("click", () => {
    state.page += step;
    show();
    window.scrollTo(0, 0);
  });
}
filter();
