"use strict";
// Only one page of findings is ever in the document, so the size of the report does not slow it.
const PAGE = 100;
const MOST_PRINTED = 2000;
const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const data = JSON.parse(byId("data").textContent);
const words = data.words;
const number = (value) => value.toLocaleString("en").replaceAll(",", words.thousand.slice(1, -3));
const filled = (text, values) => text.replace(/\{(\w+)\}/g, (_, name) => number(values[name]));
const counted = (plurals, count) => filled(plurals[count < 100 ? count : 100 + (count % 100)], { number: count });
const findings = data.findings.map((values) => {
  const finding = Object.fromEntries(data.keys.map((key, place) => [key, values[place]]));
  const texts = [finding.check, words.checks[finding.check], finding.record, finding.heading, finding.message];
  texts.push(finding.field, finding.cure, finding.note, ...finding.followers.map((follower) => follower.text));
  finding.text = texts.join(" ").toLowerCase();
  return finding;
});
const state = { check: "", page: 0, size: PAGE, shown: findings, groups: null };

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
  return [...parts, element("div", "soft", `${finding.check}; ${finding.place}`)];
}

function follower({ check, text }) {
  return element("div", "follower", element("span", "soft", `${words.follows} (${words.checks[check]}): `), text);
}

// A resolved finding needs no cure, and that of a repaired one is the change that was made.
function cure(finding) {
  if (!finding.cure || document.body.classList.contains("resolved")) return null;
  const label = finding.state === "done" ? words.change : words.cure;
  return element("div", "cure", `${label}: ${finding.cure}`);
}

function row(finding) {
  const isDone = finding.state === "done";
  const summary = element(
    "summary", "",
    element("span", `badge ${finding.state}`, isDone && "\u2713 ", words.checks[finding.check]), " ",
    element("strong", "", finding.heading), " ", element("span", "soft", finding.record), " ",
    words.titles.length > 0 && element("span", "soft", `(${counted(words.titles, finding.uses)})`), " ",
    finding.fixable && !isDone && element("span", "badge fixable", words.fixable), " ",
    finding.isStillThere && element("span", "badge error", words.stillThere),
    element("div", "", finding.message),
    finding.field && element("div", "", element("code", "", finding.field)),
    cure(finding),
    finding.note && element("div", "note", finding.note),
    ...finding.followers.map(follower),
  );
  const made = element("details", `finding ${isDone ? "is-done" : ""}`, summary, ...details(finding));
  made.open = Boolean(finding.drawing);
  return made;
}

// A group that runs over the end of a page is named again on the next.
function rows(page) {
  return page.flatMap((finding, place) => {
    if (!state.groups || finding.toEdit === page[place - 1]?.toEdit) return [row(finding)];
    const size = state.groups.get(finding.toEdit).length;
    const count = element("span", "soft", counted(words.findings, size));
    return [element("h2", "group", finding.toEdit, " ", count), row(finding)];
  });
}

function show() {
  const start = state.page * state.size;
  const page = state.shown.slice(start, start + state.size);
  byId("findings").replaceChildren(...rows(page));
  byId("count").textContent = page.length
    ? filled(words.range, { first: start + 1, last: start + page.length, total: state.shown.length })
    : words.none;
  byId("previous").disabled = start === 0;
  byId("next").disabled = start + state.size >= state.shown.length;
}

// The record with the gravest finding comes first, as that finding does.
function byRecordToEdit(shown) {
  const groups = new Map();
  for (const finding of shown) {
    if (!groups.has(finding.toEdit)) groups.set(finding.toEdit, []);
    groups.get(finding.toEdit).push(finding);
  }
  return groups;
}

function filter() {
  const text = byId("text").value.trim().toLowerCase().normalize("NFC");
  const states = all("[name=state]:checked").map((box) => box.value);
  const hidden = all("[name=show]:not(:checked)").map((box) => box.value);
  const isChosen = (check) => (state.check ? check === state.check : !hidden.includes(check));
  const isWanted = (finding) => isChosen(finding.check) && states.includes(finding.state);
  // A finding that follows from another is found in that one's row.
  const hasWanted = (finding) => isWanted(finding) || finding.followers.some(isWanted);
  state.shown = findings.filter((finding) => hasWanted(finding) && finding.text.includes(text));
  if (byId("by-uses")?.checked) state.shown.sort((one, other) => other.uses - one.uses);
  state.groups = byId("group").checked ? byRecordToEdit(state.shown) : null;
  if (state.groups) state.shown = [...state.groups.values()].flat();
  all("#common li").forEach((fact) => (fact.hidden = !isWanted(fact.dataset)));
  byId("common").hidden = all("#common li").every((fact) => fact.hidden);
  state.page = 0;
  show();
}

for (const button of all("button.check")) {
  button.addEventListener("click", () => {
    state.check = button.dataset.check;
    all("button.check").forEach((other) => other.setAttribute("aria-pressed", other.dataset.check === state.check));
    byId("explanation").textContent = button.title;
    byId("explanation").hidden = !button.title;
    filter();
  });
}
all("input").forEach((input) => input.addEventListener("input", filter));
for (const [id, step] of [["previous", -1], ["next", 1]]) {
  byId(id).addEventListener("click", () => {
    state.page += step;
    show();
    byId("text").scrollIntoView();
  });
}
// Paper has no button for the next page.
let pageOnScreen = 0;
window.addEventListener("beforeprint", () => {
  pageOnScreen = state.page;
  Object.assign(state, { page: 0, size: MOST_PRINTED });
  show();
});
window.addEventListener("afterprint", () => {
  Object.assign(state, { page: pageOnScreen, size: PAGE });
  show();
});
filter();
