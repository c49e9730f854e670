import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Coupling } from "../src/curve/coupling.ts";
import { Monitor } from "../src/curve/progress.ts";
import { parseState } from "../src/states/state.ts";
import { InputError } from "../src/errors.ts";
import { readFastQsc } from "../src/files/fast-qsc.ts";
import { createKernel } from "../src/kernel/create.ts";
import { solveImported } from "../src/forms/series/imported.ts";
import { SeriesPath } from "../src/forms/series/path.ts";
import { Workplace } from "./support/qsc.ts";

const context = { kernel: await createKernel(), monitor: new Monitor() };

const nameOf = (bare, f1, f3, b2 = 0) =>
  `perturbative_data_Delta0${bare}_b10_b2${b2}_f1${f1}_f2${f1}_f3${f3}_f4${f3}_a1${b2}_a20_sol1.mx`;
const KONISHI_NAME = nameOf(2, 1, 1);
const KONISHI =
  "sbWeak = {\\[CapitalDelta]g[2] -> 12.`750., \\[CapitalDelta]g[4] -> \n -48, cg[2, 2, 2] -> 3, cg[1, 2, 6] -> -14.5*I}\n";

/** A file with one term in g for each quantity, whose sums at g = 0.01 are our solution in the file's normalisation. */
async function fileOf(options, bare) {
  const { state, delta, coefficients } = await new SeriesPath(context, parseState(options)).moveTo(Coupling.parse({ g: "0.01" }), 14); // prettier-ignore
  const { L, S } = state;
  const t = [L / 2 + 1, L / 2];
  const mu = [(delta.toNumber() + 2 - S) / 2 + 1, (delta.toNumber() + 2 + S) / 2];
  const [first, second] = t.map((own, a) => ((mu[0] - own) * (own - mu[1])) / (a ? -(L - 1) * L : L * (L + 1)));
  const scales = [first / coefficients[0][0].toNumber(), second];
  scales.push(1 / scales[1], 1 / scales[0]);
  const write = (value) => (value * 1e4).toExponential(15).replace(/e\+?/, "`20.*^");
  const rules = coefficients.flatMap((row, a) =>
    row.slice(1).map((c, n) => `cg[${a + 1}, ${2 * n + 2}, 2] -> ${write(c.toNumber() * scales[a])}`),
  );
  // The sum holds two loops, which the second term takes back out of the first.
  return (oneLoop) => {
    const rest = (delta.sub(bare).toNumber() - oneLoop * 1e-4) * 1e8;
    return `sbWeak = {\\[CapitalDelta]g[2] -> ${oneLoop}, \\[CapitalDelta]g[4] -> ${rest},\n${rules.join(",\n")}}\n`;
  };
}

describe("reading a file of the Fast QSC Solver", () => {
  const summary = (content) => {
    const { state, delta, coefficients } = readFastQsc(content, KONISHI_NAME);
    return [state, delta.toNumber(), coefficients[1][1].toNumber(), coefficients[0][1].toNumber()];
  };

  it.each([
    ["as it is", KONISHI],
    ["with CRLF and a byte-order mark", Buffer.from(`\ufeff${KONISHI.replaceAll("\n", "\r\n")}`)],
    ["in UTF-16", Buffer.from(`\ufeff${KONISHI}`, "utf16le")],
    ["with a number broken across lines", KONISHI.replace("-14.5", "-14.\\\n5")],
    ["with comments and a semicolon", `(* Konishi, {g} *)\n${KONISHI.trim()};`],
    ["with Greek letters and arrows", KONISHI.replaceAll("\\[CapitalDelta]", "Δ").replaceAll("->", "→")],
    ["without the i, and with a fraction", KONISHI.replace("-14.5*I", "-29/2")],
  ])("sums the series %s", (_, content) => {
    const sums = [2 + 12e-4 - 48e-8, 3e-4, -14.5e-12].map((sum) => expect.closeTo(sum, 14 - Math.log10(Math.abs(sum))));
    expect(summary(content)).toEqual([{ L: 2, S: 2, modes: [1] }, ...sums]);
  });

  it.each([
    ["", /an empty file/],
    ["(*This is a Mathematica binary dump file.*)", /binary dump/],
    [KONISHI.slice(0, 60), /cut short/],
    [KONISHI.replace("-> 3", '-> Run["ls"]'), /cg\[2, 2, 2\].*expected a plain number/],
    [`${KONISHI}Quit[]`, /nothing after the list/],
    [KONISHI.replace("cg[2, 2, 2]", "cg[2, 1, 2]"), /outside the sector.*parity/],
    [KONISHI.replace("cg[2, 2, 2]", "cg[2, 2, 3]"), /outside the sector.*even powers/],
    [KONISHI.replace("cg[2, 2, 2]", "cgUp[2, 2, 2]"), /left-right symmetric/],
    [KONISHI.replace("cg[1, 2, 6]", "cg[2, 2, 2]"), /expected one value, got two/],
    [KONISHI.replace("12.", "11."), /outside the sector.*qsc states --L 2 --S 2/],
  ])("refuses the content %j", (content, message) => {
    expect(() => summary(content)).toThrow(InputError);
    expect(() => summary(content)).toThrow(message);
  });

  it.each([
    ["konishi.mx", /--name/],
    [KONISHI_NAME.replace("b10", "b11"), /outside the sector.*left-right/],
    [nameOf(3, 1, 1, 1), /outside the sector.*even spin/],
    [KONISHI_NAME.replace("f11", "f12").replace("f31", "f32"), /outside the sector.*R-charges/],
    [nameOf(4, 1, 1), /expected Delta0 = /],
    [nameOf(18, 17, 1), /twist from 2 to 16/],
  ])("refuses the name %s", (name, message) => {
    expect(() => readFastQsc(KONISHI, name)).toThrow(message);
  });
});

describe("solving from such a file", () => {
  it("identifies an sl(2) state, and notices coefficients that belong to another", async () => {
    const file = await fileOf({ L: 5, n: 2 }, 5);
    const { solution } = await solveImported(context, readFastQsc(file(12), nameOf(5, 4, 1)), 8);
    expect(solution.state).toEqual({ L: 5, S: 2, modes: [2] });
    const mixedUp = file(12).replace(/^[^\n]*/, "{Δg[2] -> 4,");
    await expect(solveImported(context, readFastQsc(mixedUp, nameOf(5, 4, 1)), 8)).rejects.toThrow(/does not/);
  });

  it("saves a state outside sl(2) for qsc solve --from, known to it or not", async () => {
    const [place, file] = [new Workplace(), await fileOf({ L: 4, star: true }, 6)];
    writeFileSync(place.path(nameOf(6, 4, 2)), file(4.524563121));
    writeFileSync(place.path("renamed.m"), file(4.5245));
    const known = JSON.parse((await place.qsc(`import ${nameOf(6, 4, 2)} --json --save star.json`)).stdout);
    // The Fast QSC Solver's database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379) has 6.045084035492626…
    expect(known).toMatchObject({ state: { family: "star" }, g: "0.1", delta: "6.04508403549263" });

    const { stdout } = await place.qsc(`import renamed.m --name ${nameOf(6, 4, 2)}`);
    expect(stdout).toMatch(/imported\(L=4,Delta0=6,gamma1=4.524500000\)[^]*6.04508403549263[^]*renamed.json/);
    for (const g of ["0.001", "0.4"]) {
      const solved = (name) => place.qsc(`solve --from ${name} --g ${g} --digits 10 --json --no-cache --threads 1`);
      const [star, imported] = [await solved("star.json"), await solved("renamed.json")];
      expect(JSON.parse(imported.stdout).delta).toBe(JSON.parse(star.stdout).delta);
    }
  });

  it("ends with code 2, names the file and saves nothing when it is refused", async () => {
    const place = new Workplace();
    writeFileSync(place.path("bad.mx"), KONISHI);
    const { code, stderr } = await place.qsc("import bad.mx");
    expect([code, place.read("bad.json")]).toEqual([2, ""]);
    expect(stderr).toMatch(/bad.mx: expected a name like/);
  });
});
