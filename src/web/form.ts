// The coupling and the digits, and the messages beside every field.
import { byId, say, valueOf } from "./dom.ts";
import { FIELDS, type Problems, type Settings } from "./inputs.ts";

export function readSettings(): Settings {
  const variable = valueOf("variable") === "g" ? "g" : "lambda";
  return { variable, coupling: valueOf("coupling"), digits: valueOf("digits") };
}

export function fillSettings(settings: Settings): void {
  for (const id of ["variable", "coupling", "digits"] as const) byId<HTMLInputElement>(id).value = settings[id];
}

/** Puts each message beside its field, moves to the first of them, and tells whether there is any. */
export function showProblems(problems: Problems): boolean {
  for (const field of FIELDS) {
    say(`${field}-error`, problems[field] ?? "");
    byId(field).setAttribute("aria-invalid", String(!!problems[field]));
  }
  const first = FIELDS.find((field) => problems[field]);
  if (first) byId(first).focus();
  return !!first;
}
