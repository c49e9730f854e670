import { byId, say } from "./dom.ts";
import { FIELDS, type Inputs, type Problems } from "./inputs.ts";

const input = (id: keyof Inputs): HTMLInputElement => byId(id);

export function readForm(): Inputs {
  const [L, modes, coupling, digits] = FIELDS.map((field) => input(field).value.trim());
  const variable = input("variable").value === "g" ? "g" : "lambda";
  return { L, modes, star: input("star").checked, variable, coupling, digits };
}

export function fillForm(inputs: Inputs): void {
  for (const field of [...FIELDS, "variable"] as const) input(field).value = inputs[field];
  input("star").checked = input("modes").disabled = inputs.star;
}

/** Puts each message beside its field, moves to the first of them, and tells whether there is any. */
export function showProblems(problems: Problems): boolean {
  for (const field of FIELDS) {
    say(`${field}-error`, problems[field] ?? "");
    input(field).setAttribute("aria-invalid", String(!!problems[field]));
  }
  const first = FIELDS.find((field) => problems[field]);
  if (first) input(first).focus();
  return !!first;
}

export function onSubmit(solve: (inputs: Inputs) => void): void {
  input("star").addEventListener("change", () => fillForm(readForm()));
  byId("inputs").addEventListener("submit", (event) => {
    event.preventDefault();
    solve(readForm());
  });
}
