/** Rows of cells as text in aligned columns. A short row's last cell runs on without widening its column. */
export function alignColumns(rows: readonly (readonly string[])[], indent = ""): string {
  const widths: number[] = [];
  for (const row of rows) row.slice(0, -1).forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, cell.length)));
  const line = (row: readonly string[]): string => row.map((cell, k) => cell.padEnd(widths[k] ?? 0)).join("  ");
  return rows.map((row) => (indent + line(row)).trimEnd()).join("\n");
}
