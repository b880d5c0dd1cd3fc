// Suggestions in the search box, and a tree that opens in place. Every page also works without them.
import { Choices, NONE } from "./choices.js";

const PAUSE = 120; // milliseconds after a key

const box = document.getElementById("search");
Object.assign(box, { role: "combobox", ariaExpanded: "false" });
const choices = new Choices(box, (item) => location.assign(item.address));
let timer;

// Returns the server's suggestions for a text, or none if the server does not answer.
async function fetchSuggestions(typed) {
  if (!typed.trim()) return [];
  const address = new URL(box.dataset.suggest, location);
  address.searchParams.set("q", typed);
  try {
    const reply = await fetch(address);
    return await reply.json();
  } catch {
    return [];
  }
}

function asChoice({ heading, name, database, address }) {
  const text = name ? `${name} > ${heading}` : heading;
  return { text, remark: database.toUpperCase(), address };
}

async function suggest() {
  const typed = box.value;
  const suggestions = await fetchSuggestions(typed);
  const isOutOfDate = box.value !== typed || document.activeElement !== box;
  if (!isOutOfDate) choices.show(suggestions.map(asChoice));
}

box.addEventListener("input", () => {
  clearTimeout(timer);
  choices.activate(NONE);
  timer = setTimeout(suggest, PAUSE);
});

// Opens or closes a term of the tree. If its narrower terms cannot be fetched, its link is followed.
async function toggle(link) {
  const opens = link.ariaExpanded !== "true";
  let below = link.parentElement.querySelector(":scope > div");
  if (!below) {
    below = link.parentElement.appendChild(document.createElement("div"));
    const reply = await fetch(link.dataset.part).catch(() => null);
    if (!reply?.ok) return location.assign(link.href);
    below.innerHTML = await reply.text(); // the server has escaped the records' text
  }
  below.hidden = !opens;
  link.ariaExpanded = String(opens);
}

const tree = document.getElementById("tree");
tree?.addEventListener("click", (event) => {
  if (!event.target.matches(".toggle")) return;
  event.preventDefault();
  toggle(event.target);
});

// Tells whether a key opens or closes the term that has this toggle.
function keyToggles(event, link) {
  if (event.altKey) return false;
  if (event.key === "ArrowRight") return link.ariaExpanded !== "true";
  if (event.key === "ArrowLeft") return link.ariaExpanded !== "false";
  return event.key === " " && event.target === link;
}

tree?.addEventListener("keydown", (event) => {
  const link = event.target.closest("li")?.querySelector(":scope > .toggle");
  if (link && keyToggles(event, link)) {
    event.preventDefault();
    toggle(link);
  }
});

// The tree beside a term may be longer than its box, so it is scrolled to put the term in the middle.
const current = tree?.querySelector("[aria-current]");
if (current) {
  const below = current.getBoundingClientRect().top - tree.getBoundingClientRect().top;
  tree.scrollTop = below - tree.clientHeight / 2;
}
