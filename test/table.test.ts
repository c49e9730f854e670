import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../src/errors.ts";
import { readJobs } from "../src/files/table-jobs.ts";
import { readSpectrum } from "../src/files/table-spectrum.ts";
import { TABLE_LIMITS } from "../src/files/table-text.ts";
import { tryParseStated } from "../src/numbers/parse.ts";
import { Rational } from "../src/numbers/rational.ts";

const SEEDED = { seed: 5, numRuns: 200 };

/** mantissa · 10^−places */
interface Decimal {
  mantissa: bigint;
  places: number;
}

const exact = ({ mantissa, places }: Decimal) => new Rational(mantissa, 10n ** BigInt(places));

function positional({ mantissa, places }: Decimal): string {
  const digits = mantissa.toString().padStart(places + 1, "0");
  return places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function scientific({ mantissa, places }: Decimal, marker: string): string {
  const digits = mantissa.toString();
  return `${digits[0]}.${digits.slice(1)}${marker}${digits.length - 1 - places}`;
}

const SPELLINGS: ((number: Decimal) => string)[] = [
  positional,
  (number) => `+${positional(number)}`,
  (number) => `${positional(number)}\`80.`,
  (number) => `${positional(number)}D0`,
  (number) => `${positional(number)}_dp`,
  (number) => `mpf('${positional(number)}')`,
  ...["e", "E", "d", "Q", "*^", "`80*^", "*10^"].map((marker) => (number: Decimal) => scientific(number, marker)),
];

const decimal = fc.record({ mantissa: fc.bigInt(1n, 10n ** 60n), places: fc.nat(70) });

describe("numbers", () => {
  test("every spelling gives the exact value and half a unit of the last digit", () => {
    fc.assert(
      fc.property(decimal, fc.constantFrom(...SPELLINGS), (number, spell) => {
        expect(tryParseStated(spell(number))).toEqual({
          value: exact(number),
          uncertainty: exact({ mantissa: 5n, places: number.places + 1 }),
        });
      }),
      SEEDED,
    );
  });

  test.each([
    ["2.00000000000000000000`10.", "2", "0.0000000002"],
    ["2.00000000000000000000``10", "2", "0.0000000001"],
    ["−1/8", "-0.125", "0"],
    ["10_000", "10000", "0.5"],
  ])("%s is %s ± %s", (text, value, uncertainty) => {
    const stated = tryParseStated(text);
    expect([stated?.value.toString(), stated?.uncertainty.toString()]).toEqual([value, uncertainty]);
  });

  test.each(["", ".", "e5", "1e", "1.2.3", "1/0", "0x10", "NaN", "1e999999", "1_5", "1 2"])(
    "%j is no number",
    (text) => {
      expect(tryParseStated(text)).toBeUndefined();
    },
  );
});

function utf16(text: string, order: "le" | "be"): Uint8Array {
  const bytes = Buffer.from(text, "utf16le");
  return order === "le" ? bytes : bytes.swap16();
}

const style = fc.record({
  separator: fc.constantFrom(",", ", ", ";", "\t", " ", "   ", " | "),
  decimalComma: fc.boolean(),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  letterCase: fc.constantFrom("toString", "toUpperCase", "toLowerCase"),
  above: fc.subarray(["Delta against g for L, S fixed", "", '# made on 2024-01-02, by "me', "sep=;"]),
  between: fc.constantFrom([], [""], ["# g and Delta again"]),
  quoted: fc.boolean(),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  spell: fc.constantFrom(...SPELLINGS),
  encode: fc.constantFrom<(text: string) => Uint8Array>(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => utf16(`\ufeff${text}`, "le"),
    (text) => utf16(`\ufeff${text}`, "be"),
    (text) => utf16(text, "le"),
  ),
});

const points = fc.uniqueArray(
  fc.record({
    g: fc.record({ mantissa: fc.bigInt(1n, 99_999n), places: fc.constant(1) }),
    delta: fc.record({ mantissa: fc.bigInt(10n ** 40n, 10n ** 42n), places: fc.constant(40) }),
  }),
  { selector: ({ g }) => g.mantissa, minLength: 1, maxLength: 5 },
);

const rowsOf = (text: string) =>
  readSpectrum(text, "t").flatMap(({ label, points }) => points.map((p) => `${label}: ${p.coupling.value} ${p.delta}`));

describe("spectrum tables", () => {
  test("give the same points however they were saved", () => {
    fc.assert(
      fc.property(points, style, (rows, { separator, spell, order, ...how }) => {
        const commas = how.decimalComma && (how.quoted || !separator.includes(","));
        const number = (value: Decimal) => (commas ? spell(value).replaceAll(".", ",") : spell(value));
        const line = (cells: string[]) => order.map((k) => (how.quoted ? `"${cells[k]}"` : cells[k])).join(separator);
        const header = line(["L", "S", "modes", "g", "Delta"].map((name) => name[how.letterCase]()));
        const body = rows.flatMap(({ g, delta }) => [
          ...how.between,
          line(["6", "4", "1 2", number(g), number(delta)]),
        ]);
        const series = readSpectrum(how.encode([...how.above, header, ...body].join(how.newline)));
        expect(series.map(({ state }) => state)).toEqual([{ L: 6, S: 4, modes: [1, 2] }]);
        expect(series[0].points.map((point) => [point.coupling.value, point.delta])).toEqual(
          rows.toSorted((a, b) => Number(a.g.mantissa - b.g.mantissa)).map(({ g, delta }) => [exact(g), exact(delta)]),
        );
      }),
      SEEDED,
    );
  });

  test("a damaged table is read or refused, and never crashes the reader", () => {
    const clean = 'L,S,modes,g,Delta,error\n2,2,1,0.5,3.71,1e-2\n4,4,"1 2",2,16.5,1e-1\n';
    const junk = fc.string({ unit: fc.constantFrom(...'",;\t \n#.-/e0x'), maxLength: 4 });
    fc.assert(
      fc.property(fc.nat(clean.length), fc.nat(4), junk, (start, cut, inserted) => {
        try {
          expect(readSpectrum(clean.slice(0, start) + inserted + clean.slice(start + cut))).not.toHaveLength(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });

  test.each([
    ["a header in a comment", "# g Delta\n# g is the coupling, L the twist\n2 8.5 # checked\n", "Δ: 2 8.5"],
    ["Greek headings", "λ;Δ̄\n100;10,5\n;\n", "Δ: 100 8.5"],
    ["a Markdown table", "| g | Δ |\n|---|---|\n| 2 | 8.5 |\n", "Δ: 2 8.5"],
    ["runs of tabs", "g\tDelta\n2\t\t8.5\n", "Δ: 2 8.5"],
    ["an index and a note", ",g,Delta,note\n0,2,8.5,fine\n", "Δ: 2 8.5"],
    ["a repeated header", "g,Delta\ng,Delta\n2,8.5\n", "Δ: 2 8.5"],
    ["three decimals after a comma", "g;Delta\n2,125;8,5\n", "Δ: 2.125 8.5"],
    ["thousands", "g;Delta\n1.000,5;8,5\n", "Δ: 1000.5 8.5"],
    ["S and n", "L,S,n,g,Delta\n4,4,2,2,8.5\n", "L = 4, S = 4, modes 2,2: 2 8.5"],
    ["the star", "L,modes,g,Delta\n4,Star,2,8.5\n", "L = 4, S = 2, star: 2 8.5"],
    [
      "an imported state",
      'L,modes,g,Delta\n4,"imported(L=4,Delta0=6,gamma1=12.345678901)",2,8.5\n',
      "L = 4, S = 2, imported(L=4,Delta0=6,gamma1=12.345678901): 2 8.5",
    ],
    ["a label", "label,g,Delta\n<b>,2,8.5\n", "<b>: 2 8.5"],
  ])("read %s", (_, text, expected) => {
    expect(rowsOf(text)).toEqual([expected]);
  });

  test("the error is never below the precision that Δ is written to", () => {
    const [{ points }] = readSpectrum("g,Delta,error\n1,5.123,1e-20\n2,8.123,1e-2\n3,9.12345\n");
    expect(points.map(({ error }) => error.toString())).toEqual(["0.0005", "0.01", "0.000005"]);
  });

  test.each([
    ["g,Delta\n\n2,8,4\n", /line 3: expected 2 cells.*Decimal commas/],
    ["g\tDelta\n1,000\t222.2174\n", /line 2: g: "1,000" is ambiguous/],
    ["g;Delta\n1.000;222,2174\n", /line 2: g: "1.000" is ambiguous/],
    ["g,Delta\n2,8.4\n# again\n2.0,8.4\n", /line 4: duplicate of line 2/],
    ["g,Delta\n#DIV/0!,8.4\n", /line 2: g: expected a number/],
    ["g,Delta\n2,\n", /line 2: Delta: .*empty cell/],
    ["L,g,Delta\n2,2,8.4\n,3,10.5\n", /line 3: L: .*empty cell/],
    ['g,Delta\n2,8.4\n3,"10.5\n4,12.4\n', /line 3: a quote/],
    ["L,modes,g,Delta\n2,2,1,8.4\n", /line 2: mode number/],
    ["L,modes,g,Delta\n4,star,1,8.4\n4,star.,2,9.4\n", /line 3: modes: expected mode numbers/],
    ["g,Delta\n,8.4\n", /line 2: coupling: .*empty cell/],
    ["g,Delta,delta\n2,8.4,8.4\n", /Delta appears twice/],
    ["g,energy\n2,8.4\n", /line 1: expected a header/],
    ["L,g,energy\n2,2,8.4\n", /line 1: expected a column Delta/],
    ["g,Detla\n2,8.4\n", /line 1: .*"Detla". Did you mean Delta/],
    ["g,Delta,eror\n2,8.4,0.1\n", /"eror". Did you mean error/],
    ["g,Delta,DeltaBar\n2,8.404,8.404\n", /line 2: DeltaBar: expected Delta \+ 2/],
    ["g,gamma\n2,6.4\n", /line 2: gamma: expected the columns L and modes/],
    ["g,Delta\n", /expected rows/],
    ["", /empty file/],
    ["PK\x03\x04\0\0", /binary/],
  ])("refuse %j", (text, message) => {
    expect(() => readSpectrum(text, "t")).toThrow(message);
  });

  test("refuse a file past the limits", () => {
    expect(() => readSpectrum(new Uint8Array(TABLE_LIMITS.bytes + 1))).toThrow(/at most 4 MiB/);
    expect(() => readSpectrum("g,Delta\n" + "1,2\n".repeat(TABLE_LIMITS.rows))).toThrow(/at most 20000 rows/);
  });
});

test("job tables name states, couplings and digits", () => {
  const jobs = readJobs('L;Modes;g;Digits\n6;"2,1";0,5;20\n4;star;1/3\n', "jobs");
  expect(jobs.map(({ line, state, coupling, digits }) => [line, state, coupling.value.toString(), digits])).toEqual([
    [2, { L: 6, S: 4, modes: [1, 2] }, "0.5", 20],
    [3, { L: 4, S: 2, modes: [], family: "star" }, "1/3", undefined],
  ]);
  expect(() => readJobs("L,modes,g,digits\n4,1,2,0\n", "jobs")).toThrow(/jobs, line 2: digits/);
  expect(() => readJobs("L,modes,g\n4,,2\n", "jobs")).toThrow(/line 2: modes: .*empty cell/);
  expect(() => readJobs("L,mods,g\n4,2,2\n", "jobs")).toThrow(/expected a column modes/);
});

describe("the columns of a job table", () => {
  function read(text: string) {
    const notes: string[] = [];
    const [{ state, coupling }] = readJobs(text, "jobs", (note) => notes.push(note));
    return { ...state, g: coupling.value.toString(), notes };
  }

  test.each(["spin S", "S (spin)", "Spin_S", "Lorentz spin"])("%s is the spin, between any separators", (heading) => {
    for (const separator of [",", "\t", ...(heading.startsWith("Lorentz") ? [] : [" "])]) {
      const text = `twist L|mode number n|coupling g|${heading}\n4|2|0.5|4`.replaceAll("|", separator);
      const spaced = separator === " " ? text.replace("mode number ", "") : text;
      expect(read(spaced)).toEqual({ L: 4, S: 4, modes: [2, 2], g: "0.5", notes: [] });
    }
  });

  test("others are ignored with a note", () => {
    expect(read("L,n,g,nodes,Delta\n2,1,1,64,5.6").notes).toEqual(['jobs: Ignored the columns "nodes", "Delta".']);
  });

  test("star names Δ*", () => {
    expect(read("L,star,g\n4,true,1").family).toBe("star");
    expect(read("L,n,star,g\n4,2,0,1").modes).toEqual([2]);
  });

  test("NumPy's spelling gives the numbers that were meant", () => {
    const row = [4.1, 2, 0.1].map((value) => value.toExponential(18)).join(" ");
    expect(read(`# L n g\n${row}`)).toEqual({ L: 4.1, S: 2, modes: [2], g: "0.1", notes: [] });
  });

  test.each([
    ["1", "157.9"],
    ["0.1", String((0.4 * Math.PI) ** 2)],
    ["0.7958", "100.000000"],
  ])("g = %s agrees with λ = %s", (g, lambda) => {
    expect(read(`L,n,g,lambda\n2,1,${g},${lambda}`)).toMatchObject({ g, notes: [expect.stringContaining("from g")] });
  });

  test.each([
    ["L,n,g,lambda\n2,1,1,158\n2,1,0.01,100", /line 3: lambda: expected .* 0.01579/],
    ["L,n,g,lambda\n2,1,1,156", /line 2: lambda/],
    ["L,n,g,lambda\n2,1,0.1,2", /line 2: lambda/],
    ["L,modes,n,g\n4,1,2,1", /line 2: n: expected the mode numbers/],
    ["L,n,star,g\n4,1,1,1", /line 2: .*either star or mode numbers/],
    ["L,n,g\n4,1.5e+00,1", /line 2: mode number/],
    ["L,n,g,spni\n2,1,1,4", /line 1: unknown column "spni". Did you mean S/],
    ["L,n,g,total spin\n2,1,1,4", /Did you mean S/],
    ["L,n,g,digit\n2,1,1,4", /Did you mean digits/],
    ["L,n,g,lamda\n2,1,1,4", /Did you mean lambda/],
    ["L,S,mdoes,g\n4,2,2,1", /Did you mean modes/],
  ])("refuse %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
