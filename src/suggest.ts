/** Names compare without case, spaces, hyphens and underscores. */
const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** How many slips turn one word into the other: a letter added, dropped or changed, or two neighbours swapped. */
function slips(a: string, b: string): number {
  let twoBack: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, changed, swapped ? twoBack[j - 2] + 1 : Infinity);
    }
    [twoBack, last] = [last, row];
  }
  return last[b.length];
}

/** Any short name is one slip from any other, so a short name is allowed none. */
function slipsAllowed(a: string, b: string): number {
  if (Math.max(a.length, b.length) <= 3) return 0;
  return Math.min(a.length, b.length) <= 6 ? 1 : 2;
}

/** The known name that `given` is most likely a misspelling of, if any is near. A known name gives itself. */
export function nearestName(given: string, known: readonly string[]): string | undefined {
  if (known.includes(given)) return given;
  const word = plain(given);
  let best: { name: string; distance: number } | undefined;
  for (const name of known) {
    const other = plain(name);
    const allowed = slipsAllowed(word, other);
    if (Math.abs(word.length - other.length) > allowed) continue;
    const distance = slips(word, other);
    if (distance <= allowed && distance < (best?.distance ?? Infinity)) best = { name, distance };
  }
  return best?.name;
}
