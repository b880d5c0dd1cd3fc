// Suggestions in the search box, and a tree that opens in place. Every page also works without them.
import { Choices } from "./choices.js";

const PAUSE = 120; // milliseconds after a key

const box = document.getElementById("search");
Object.assign(box, { role: "combobox", ariaExpanded: "false" });
const choices = new Choices(box, (item) => location.assign(item.address));
let waiting;

async function suggest() {
  const typed = box.value;
  const address = new URL(box.dataset.suggest, location);
  address.searchParams.set("q", typed);
  const found = typed.trim() ? await fetch(address).then((reply) => reply.json()).catch(() => []) : [];
  if (box.value !== typed || document.activeElement !== box) return;
  choices.show(found.map(({ heading, name, database, address }) => ({
    text: name ? `${name} > ${heading}` : heading, remark: database.toUpperCase(), address,
  })));
}

box.addEventListener("input", () => {
  clearTimeout(waiting);
  choices.activate(-1);
  waiting = setTimeout(suggest, PAUSE);
});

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
tree?.addEventListener("keydown", (event) => {
  const link = event.target.closest("li")?.querySelector(":scope > .toggle");
  const wanted = { ArrowRight: "true", ArrowLeft: "false" }[event.key];
  const isSpace = event.key === " " && event.target === link;
  if (link && !event.altKey && (isSpace || (wanted && wanted !== link.ariaExpanded))) {
    event.preventDefault();
    toggle(link);
  }
});

// Beside a term, the tree may be longer than its box.
const current = tree?.querySelector("[aria-current]");
if (current) {
  const below = current.getBoundingClientRect().top - tree.getBoundingClientRect().top;
  tree.scrollTop = below - tree.clientHeight / 2;
}
