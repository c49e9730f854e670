// The table beside the atlas. Each row holds a radio button, so the arrow keys and screen readers work as usual.
import entries from "virtual:atlas";
import { clamp } from "../../numbers/floats.ts";
import { byId, make, say } from "../dom.ts";
import { bothNamesOf } from "../names.ts";
import { type Column, COLUMNS, sortedBy } from "./columns.ts";
import type { Entry } from "./entry.ts";

const JUMPS: Record<string, number> = { PageUp: -12, PageDown: 12, Home: -Infinity, End: Infinity };

export interface ListEvents {
  choose(entry: Entry): void;
  hover(entry: Entry | undefined): void;
  solve(): void;
}

export class AtlasList {
  private readonly rows = new Map(entries.map((entry) => [entry, this.rowOf(entry)]));
  private shown: readonly Entry[] = [];
  private order?: { column: Column; direction: number };

  constructor(private readonly events: ListEvents) {
    byId("list-head").append(...Object.values(COLUMNS).map((column) => this.headingOf(column)));
    byId("list-body").addEventListener("pointerleave", () => events.hover(undefined));
  }

  /** The states in the order of their rows. */
  get listed(): readonly Entry[] {
    return this.order ? sortedBy(this.shown, this.order.column, this.order.direction) : this.shown;
  }

  show(shown: readonly Entry[]): void {
    this.shown = shown;
    byId("list-body").replaceChildren(...this.listed.map((entry) => this.rows.get(entry)!));
    say("list-count", `${shown.length < entries.length ? `${shown.length} of ` : ""}${entries.length} states`);
  }

  choose(chosen: Entry | undefined): void {
    for (const entry of entries) this.radioOf(entry).checked = entry === chosen;
    const row = chosen && this.rows.get(chosen);
    if (!row?.isConnected) return;
    // scrollIntoView would move the page too.
    const box = byId("list");
    const [least, most] = [
      row.offsetTop + row.offsetHeight - box.clientHeight,
      row.offsetTop - byId("list-head").offsetHeight,
    ];
    box.scrollTop = clamp(box.scrollTop, least, most);
  }

  private radioOf(entry: Entry): HTMLInputElement {
    return this.rows.get(entry)!.querySelector("input")!;
  }

  private headingOf(column: Column): HTMLElement {
    const button = Object.assign(make("button", column.heading), { type: "button", title: `${column.meaning}. Sort.` });
    const heading = Object.assign(make("th", [button]), { scope: "col" });
    button.addEventListener("click", () => {
      this.order = { column, direction: this.order?.column === column ? -this.order.direction : 1 };
      for (const other of byId("list-head").children) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", this.order.direction > 0 ? "ascending" : "descending");
      this.show(this.shown);
      byId("list").scrollTop = 0;
    });
    return heading;
  }

  private rowOf(entry: Entry): HTMLElement {
    const radio = Object.assign(make("input"), {
      type: "radio",
      name: "atlas-state",
      ariaLabel: bothNamesOf(entry.state),
    });
    const cells = Object.values(COLUMNS).map(({ text }) => make("td", text(entry)));
    cells[0].prepend(radio);
    const row = Object.assign(make("tr", cells), { title: bothNamesOf(entry.state) });
    const take = (taken: Entry): void => {
      this.events.choose(taken);
      this.radioOf(taken).focus({ preventScroll: true });
    };
    // An arrow key clicks the next radio button.
    row.addEventListener("click", () => take(entry));
    row.addEventListener("pointerenter", () => this.events.hover(entry));
    row.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        take(entry);
        this.events.solve();
      } else if (Object.hasOwn(JUMPS, event.key)) {
        const { listed } = this;
        event.preventDefault();
        take(listed[clamp(listed.indexOf(entry) + JUMPS[event.key], 0, listed.length - 1)]);
      }
    });
    return row;
  }
}
