import { expect, test } from "vitest";
import { nearestName } from "../src/suggest.js";

const KNOWN = ["L", "S", "g", "sol", "modes", "digits", "lambda", "onProgress"];

test.each([
  ["l", "L"],
  ["Digits", "digits"],
  ["digit", "digits"],
  ["digtis", "digits"],
  ["mode", "modes"],
  ["lamda", "lambda"],
  ["on_progres", "onProgress"],
  ["sols", "sol"],
  ["g", "g"],
])("%s is near %s", (given, name) => expect(nearestName(given, KNOWN)).toBe(name));

test.each(["x", "", "id", "col", "notes", "label", "x".repeat(1e6)])(
  "nothing is near a name of its own (%#)",
  (given) => expect(nearestName(given, KNOWN)).toBeUndefined(),
);
