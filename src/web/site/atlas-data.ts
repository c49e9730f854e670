// Joins the atlas' tables with what one loop says about each state, when the page is built.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import type { Plugin } from "vite";
import { MASS_TERMS } from "../../analysis/fit-types.ts";
import { groupBy } from "../../group.ts";
import { listStates } from "../../states/list.ts";
import { compareMultiplets, type MultipletState, parseMultiplet } from "../../states/multiplet.ts";
import type { Entry, MassTerm } from "../atlas/entry.ts";

type Row = Record<string, string>;

const MODULE = "virtual:atlas";

/** The rows of each state, under its multiplet and sol as the tables write them. */
function readRows(name: string): Map<string, Row[]> {
  const rows = parse<Row>(readFileSync(new URL(`../../../data/${name}`, import.meta.url)), { columns: true });
  return groupBy(rows, ({ multiplet, sol }) => `${multiplet},${sol}`);
}

const keyOf = ({ multiplet, sol }: MultipletState): string => `${multiplet.join(" ")},${sol}`;

function massTermsIn(row: Row = {}): Entry["mass"] {
  const termOf = (name: string): MassTerm => ({
    value: row[name],
    error: row[`${name}Error`],
    form: row[`${name}Form`] || undefined,
  });
  return Object.fromEntries(MASS_TERMS.filter((name) => row[name]).map((name) => [name, termOf(name)]));
}

function readAtlas(): Entry[] {
  const [values, levels] = ["atlas.csv", "atlas-levels.csv"].map(readRows);
  const multiplets = new Set([...values.values()].map(([{ multiplet }]) => multiplet));
  return [...multiplets]
    .map(parseMultiplet)
    .sort(compareMultiplets)
    .flatMap((multiplet) => listStates({ multiplet }))
    .filter(({ state }) => values.has(keyOf(state)))
    .sort((a, b) => a.bareDimension - b.bareDimension || a.length - b.length)
    .map((listed) => ({
      ...listed,
      stored: values
        .get(keyOf(listed.state))!
        .map(({ g, Delta, error }) => ({ g, delta: Delta, error }))
        .sort((a, b) => Number(a.g) - Number(b.g)),
      mass: massTermsIn(levels.get(keyOf(listed.state))?.[0]),
    }));
}

export const atlasData: Plugin = {
  name: "atlas-data",
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
  load: (id) => (id === `\0${MODULE}` ? `export default ${JSON.stringify(readAtlas())};` : undefined),
};
