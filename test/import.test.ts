import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Monitor } from "../src/curve/progress.ts";
import { InputError } from "../src/errors.ts";
import { readFastQsc } from "../src/files/fast-qsc.ts";
import { createKernel } from "../src/kernel/create.ts";
import { solve } from "../src/node.ts";
import { solveImported } from "../src/solve/imported.ts";
import { oneLoopOf } from "../src/states/one-loop/general-start.ts";
import { Workplace } from "./support/qsc.ts";

const kernel = await createKernel();
const imported = (content, name) => new Monitor().run(solveImported(kernel, readFastQsc(content, name), 8));

const generalName = (bare, [b1, b2, f1, f2, f3, f4, a1, a2]) =>
  `perturbative_data_Delta0${bare}_b1${b1}_b2${b2}_f1${f1}_f2${f2}_f3${f3}_f4${f4}_a1${a1}_a2${a2}_sol1.mx`;
const nameOf = (bare, f1, f3, b2 = 0) => generalName(bare, [0, b2, f1, f1, f3, f3, b2, 0]);
const KONISHI_NAME = nameOf(2, 1, 1);
const KONISHI =
  "sbWeak = {\\[CapitalDelta]g[2] -> 12.`750., \\[CapitalDelta]g[4] -> \n -48, cg[2, 2, 2] -> 3, cg[1, 2, 6] -> -14.5*I}\n";

/** A file with one term in g for each quantity, whose sums at g = 0.01 are our solution in the file's normalisation. */
async function fileOf(options, bare) {
  const { state, solution } = await solve({ ...options, g: "0.01", digits: 14, threads: 1 });
  const [delta, coefficients] = [Number(solution.delta), solution.coefficients.map((row) => row.map(Number))];
  const { L, S } = state;
  const t = [L / 2 + 1, L / 2];
  const mu = [(delta + 2 - S) / 2 + 1, (delta + 2 + S) / 2];
  const [first, second] = t.map((own, a) => ((mu[0] - own) * (own - mu[1])) / (a ? -(L - 1) * L : L * (L + 1)));
  const scales = [first / coefficients[0][0], second / coefficients[1][0]];
  scales.push(1 / scales[1], 1 / scales[0]);
  const write = (value) => (value * 1e4).toExponential(15).replace(/e\+?/, "`20.*^");
  const rules = coefficients.flatMap((row, a) =>
    row.slice(1).map((c, n) => `cg[${a + 1}, ${2 * n + 2}, 2] -> ${write(c * scales[a])}`),
  );
  // The sum holds two loops, which the second term takes back out of the first.
  return (oneLoop) => {
    const rest = (delta - bare - oneLoop * 1e-4) * 1e8;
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
    [
      "with zeros of finite accuracy",
      KONISHI.replace("}", ", cg[3, 1, -6] -> 0``745.2, cg[4, 2, -6] -> 1.2`3.*^-740}"),
    ],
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
    [KONISHI.replace("cg[2, 2, 2]", "cg[2, 1, -1]").replace("12.", "11."), /qsc states --multiplet 0,0,1,1,1,1,0,0/],
    [KONISHI.replace("-> 3", "-> 3*I"), /cg\[2, 2, 2\]: expected a real number/],
    [KONISHI.replace("cg[2, 2, 2]", "cgUp[2, 2, 2]"), /cg, cdowng or cupg/],
    [KONISHI.replace("cg[2, 2, 2]", "cupg[3, 2, 2]"), /either cg, or both cdowng and cupg, got cg and cupg/],
    [KONISHI.replaceAll("cg[", "cdowng["), /both cdowng and cupg, got cdowng/],
    [KONISHI.replace("cg[1, 2, 6]", "cg[2, 2, 2]"), /expected one value, got two/],
    [KONISHI.replace("12.", "11."), /parity-symmetric.*qsc states --L 2 --S 2/],
  ])("refuses the content %j", (content, message) => {
    expect(() => summary(content)).toThrow(InputError);
    expect(() => summary(content)).toThrow(message);
  });

  it.each([
    ["konishi.mx", /--name/],
    [KONISHI_NAME.replace("b10", "b11"), /expected a long multiplet/],
    [generalName(4, [0, 0, 1, 1, 1, 1, 2, 0]), /expected cdowng and cupg.*no left-right symmetry/],
    [generalName(5, [0, 0, 3, 2, 2, 2, 1, 0]), /expected Delta0 = 11by2/],
    [nameOf(4, 1, 1), /expected Delta0 = /],
    [nameOf(18, 17, 1), /twist from 2 to 16/],
  ])("refuses the name %s", (name, message) => {
    expect(() => readFastQsc(KONISHI, name)).toThrow(message);
  });
});

/** One loop of a state that is not short, with cdowng and cupg, in the normalisation of Marboe and Volin. */
function generalFileOf(multiplet, sol) {
  const { gamma, lower, upper } = oneLoopOf(multiplet, sol, 64);
  const [b1, b2, ...rest] = multiplet;
  const lambda = rest.slice(0, 4).map((n, a) => n + 2 - a);
  const L = lower[0].length - 1 + lambda[0];
  const rules = lambda.flatMap((own, a) => {
    const below = lambda.slice(a + 1).reduce((product, other) => product * (own - other), 1);
    const leading = ([1, -1, -1, 1][a] * (L + b1 + 1 - own) * (own - L - b2 - 2)) / below;
    const scale = leading / lower[a].at(-1).toNumber();
    const write = (head, polynomial, factor, phase) =>
      polynomial
        .toReversed()
        .flatMap((c, n) => (n ? `${head}[${a + 1}, ${n}, ${-n}] -> ${c.toNumber() * factor}${phase}` : []));
    return [
      ...write("cdowng", lower[a], scale, a % 2 ? "" : "*I"),
      ...write("cupg", upper[a], 1 / scale, a % 2 ? "*I" : ""),
    ];
  });
  return `{Δg[2] -> ${gamma.toNumber()}, ${rules.join(", ")}}`;
}

/** L = 3 and S = 3, whose two states have γ = 15 g² and P₃ ∼ u² ± u √35/6 (Marboe and Volin, arXiv:1812.09238). */
const ODD_SPIN = { multiplet: [0, 1, 2, 2, 1, 1, 1, 0], name: nameOf(4, 2, 1, 1) };
const oddSpinFile = (sign) => `{Δg[2] -> 15, cg[3, 1, -1] -> ${sign * 3 * Math.sqrt(35)}*I}`;

describe("naming the state of such a file", () => {
  it("tells mirror images apart, though they share γ", () => {
    const states = [1, -1].map((sign) => readFastQsc(oddSpinFile(sign), ODD_SPIN.name).state);
    expect(states).toEqual([1, 2].map((sol) => ({ multiplet: ODD_SPIN.multiplet, sol })));
  });

  it.each([1, 2, 3, 4])("finds sol %i of a fermionic multiplet without symmetries", (sol) => {
    const multiplet = [0, 0, 3, 2, 2, 2, 1, 0];
    expect(readFastQsc(generalFileOf(multiplet, sol), generalName("11by2", multiplet)).state).toEqual({
      multiplet,
      sol,
    });
  });

  it("gives an sl(2) state its mode numbers though the file lists the upper P too", () => {
    const content = "{Δg[2] -> 12, cdowng[3, 2, -2] -> 1.5*I, cupg[2, 2, -2] -> -1.5*I}";
    expect(readFastQsc(content, nameOf(5, 4, 1)).state).toEqual({ L: 5, S: 2, modes: [2] });
  });

  it("refuses the P of no state, and a γ that is not theirs", () => {
    expect(() => readFastQsc(oddSpinFile(1.01), ODD_SPIN.name)).toThrow(/with the P of none/);
    expect(() => readFastQsc(oddSpinFile(1).replace("15", "16"), ODD_SPIN.name)).toThrow(/γ = 16 with the P of sol 1/);
  });
});

describe("solving from such a file", () => {
  it("identifies an sl(2) state, and notices coefficients that belong to another", async () => {
    const file = await fileOf({ L: 5, n: 2 }, 5);
    const { solution } = await imported(file(12), nameOf(5, 4, 1));
    expect(solution.state).toEqual({ L: 5, S: 2, modes: [2] });
    const mixedUp = file(12).replace(/^[^\n]*/, "{Δg[2] -> 4,");
    await expect(imported(mixedUp, nameOf(5, 4, 1))).rejects.toThrow(/does not/);
  });

  it("saves a state outside sl(2) for qsc solve --from, known to it or not", async () => {
    const [place, file] = [new Workplace(), await fileOf({ L: 4, star: true }, 6)];
    writeFileSync(place.path(nameOf(6, 4, 2)), file(4.524563121));
    writeFileSync(place.path("renamed.m"), file(4.5245));
    const known = JSON.parse((await place.qsc(`import ${nameOf(6, 4, 2)} --json --save star.json`)).stdout);
    // The Fast QSC Solver's database (Gromov, Hegedűs, Julius and Sokolova, arXiv:2306.12379) has 6.045084035492626…
    expect(known).toMatchObject({ state: { family: "star" }, g: "0.1", delta: "6.04508403549263" });
    expect(known.alias).toEqual({ multiplet: [0, 0, 4, 4, 2, 2, 0, 0], sol: 1 });

    const { stdout } = await place.qsc(`import renamed.m --name ${nameOf(6, 4, 2)}`);
    expect(stdout).toMatch(/imported\(L=4,Delta0=6,gamma1=4.524500000\)[^]*6.04508403549263[^]*renamed.json/);
    for (const g of ["0.001", "0.4"]) {
      const solved = (name) => place.qsc(`solve --from ${name} --g ${g} --digits 10 --json --no-cache --threads 1`);
      const [star, imported] = [await solved("star.json"), await solved("renamed.json")];
      expect(JSON.parse(imported.stdout).delta).toBe(JSON.parse(star.stdout).delta);
    }
  });

  it("saves any other state under its multiplet", async () => {
    const place = new Workplace();
    writeFileSync(place.path(ODD_SPIN.name), oddSpinFile(-1));
    const { state, delta } = JSON.parse(
      (await place.qsc(`import ${ODD_SPIN.name} --digits 6 --json --save a.json`)).stdout,
    );
    // 4 + 15 g² − 56.25 g⁴ + 399.375 g⁶, from Marboe and Volin.
    expect([state, Number(delta)]).toEqual([{ multiplet: ODD_SPIN.multiplet, sol: 2 }, expect.closeTo(4.14477, 4)]);
    expect(JSON.parse(place.read("a.json"))).toMatchObject({ version: 2, state });
  });

  it("ends with code 2, names the file and saves nothing when it is refused", async () => {
    const place = new Workplace();
    writeFileSync(place.path("bad.mx"), KONISHI);
    const { code, stderr } = await place.qsc("import bad.mx");
    expect([code, place.read("bad.json")]).toEqual([2, ""]);
    expect(stderr).toMatch(/bad.mx: expected a name like/);
  });
});
