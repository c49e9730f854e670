/** The results of one benchmark: rows with the same keys, which head the columns. */
export interface Table {
  readonly title: string;
  readonly rows: readonly Readonly<Record<string, string | number>>[];
}

/** Three significant digits, which is more than a timing holds. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export function toMarkdown({ title, rows }: Table): string {
  const heads = Object.keys(rows[0]);
  const cells = [heads, ...rows.map((row) => heads.map((head) => String(row[head])))];
  const widths = heads.map((_, k) => Math.max(3, ...cells.map((line) => line[k].length)));
  const lines = cells.map((line) => line.map((cell, k) => cell.padEnd(widths[k])));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return [`### ${title}`, "", ...lines.map((line) => `| ${line.join(" | ")} |`), ""].join("\n");
}
