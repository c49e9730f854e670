// Text reaches the page only through these functions, so that it stays text.

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function valueOf(id: string): string {
  return byId<HTMLInputElement>(id).value.trim();
}

export function say(id: string, text: string): void {
  // Screen readers announce every change of a live region.
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export type Content = string | readonly (Node | string)[];

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  content: Content = "",
  className?: string,
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...[content].flat());
  if (className) element.className = className;
  return element;
}

export function tableRow(cells: readonly string[]): HTMLElement {
  return make(
    "tr",
    cells.map((cell) => make("td", cell)),
  );
}

export function secondsText(seconds: number): string {
  return `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
}

/** Makes a button copy, and say for a moment how that went. */
export function copyOnClick(button: HTMLElement, text: () => string): void {
  const label = button.textContent;
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
    } catch {
      button.textContent = "The browser refused to copy";
    }
    setTimeout(() => (button.textContent = label), 2000);
  });
}
