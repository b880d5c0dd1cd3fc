export const NONE = -1; // the place of the active choice, while there is none

// A list of choices under a field, for the mouse, the keyboard and screen readers. No text is read as HTML.
export class Choices {
  // `choose` is called with the item that the visitor takes.
  constructor(field, choose) {
    this.field = field;
    this.choose = choose;
    this.items = [];
    this.active = NONE;
    this.list = document.createElement("ul");
    Object.assign(this.list, { id: `${field.id}-choices`, className: "choices", role: "listbox", hidden: true });
    this.list.ariaLabel = field.ariaLabel;
    field.after(this.list);
    field.setAttribute("aria-autocomplete", "list");
    field.setAttribute("aria-controls", this.list.id);
    field.addEventListener("keydown", (event) => this.onKey(event));
    field.addEventListener("blur", () => this.show([]));
    // A click would come too late, since the field's blur empties the list first.
    this.list.addEventListener("mousedown", (event) => {
      event.preventDefault();
      const row = event.target.closest("li");
      if (row) this.take([...this.list.children].indexOf(row));
    });
  }

  // Shows these items, or hides the list if there are none. Each item has a text, and perhaps a remark.
  show(items, active = NONE) {
    this.items = items;
    this.list.replaceChildren(...items.map((item, place) => {
      const row = Object.assign(document.createElement("li"), { id: `${this.list.id}-${place}`, role: "option" });
      const remark = Object.assign(document.createElement("span"), { className: "soft", textContent: item.remark });
      row.append(item.text, " ", remark);
      return row;
    }));
    this.list.hidden = items.length === 0;
    if (this.field.role === "combobox") this.field.ariaExpanded = String(items.length > 0);
    this.activate(items.length ? active : NONE);
  }

  // Marks the choice that Enter would take.
  activate(place) {
    this.active = place;
    [...this.list.children].forEach((row, other) => { row.ariaSelected = String(other === place); });
    if (place === NONE) this.field.removeAttribute("aria-activedescendant");
    else this.field.setAttribute("aria-activedescendant", this.list.children[place].id);
  }

  take(place) {
    const item = this.items[place];
    this.show([]);
    this.choose(item);
  }

  onKey(event) {
    const count = this.items.length;
    if (!count || event.ctrlKey || event.metaKey) return;
    const next = (this.active + 1) % count;
    const previous = this.active > 0 ? this.active - 1 : count - 1;
    if (event.key === "ArrowDown") this.activate(next);
    else if (event.key === "ArrowUp") this.activate(previous);
    else if (event.key === "Escape") this.show([]);
    else if (event.key === "Enter" && this.active !== NONE) this.take(this.active);
    else return;
    event.preventDefault();
  }
}
