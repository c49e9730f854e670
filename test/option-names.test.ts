import { describe, expect, it } from "vitest";
import { fit, limitingDensities, predict, readSpectrum, sampleDensities } from "../src/analysis/index.ts";
import { encodeSolution } from "../src/files/solution-file.ts";
import { createSolver, InputError, solve } from "../src/node.ts";
import { plot } from "../src/plot/index.ts";
import { fromAddress } from "../src/web/address.ts";
import { arbitraryEstimate } from "./support/solutions.ts";

const TABLE = "L,S,modes,g,Delta\n2,2,1,0.2,2.4188\n2,2,1,0.5,3.7127\n3,2,1,0.2,3.29\n3,2,1,0.5,4.3\n";
const solution = encodeSolution(arbitraryEstimate({ L: 4 }, "20"));

describe("options", () => {
  it.each([
    [{ mode: 2 }, [2]],
    [{ mode: [1, 2] }, [1, 2]],
    [{ spin: 4 }, [1, 1]],
    [{ twist: 4, spin: 2, S: 2, mode: 2, modes: [2] }, [2]],
  ])("may use the headings of tables: %j", async (more, modes) => {
    const options = { L: 4, g: 0, digits: 3, ...more };
    expect((await solve(options)).state.modes).toEqual(modes);
    expect(predict(options).state.modes).toEqual(modes);
  });

  it.each([
    [{ Digits: 30 }, "Did you mean digits?"],
    [{ digits: 15, digit: 30 }, "Did you mean digits?"],
    [{ precision: 30 }, "Did you mean digits?"],
    [{ s: 4 }, "Did you mean S?"],
    [{ Spin: 4 }, "Did you mean S?"],
    [{ N: 2 }, "Did you mean n?"],
    [{ lamda: 2 }, "Did you mean lambda?"],
    [{ cross_check: true }, "Did you mean crossCheck?"],
    [{ onprogress() {} }, "Did you mean onProgress?"],
    [{ family: "star" }, "Did you mean star?"],
    [{ star: "false" }, "expected true or false"],
    [{ spin: 4, S: 2 }, "either S or spin"],
  ])("are refused with %j", async (more, message) => {
    await expect(solve({ L: 4, g: 0, ...more } as never)).rejects.toThrow(message);
    expect(() => createSolver({ L: 4, ...more } as never)).toThrow(InputError);
  });

  it.each<[string, (options: never) => unknown, object]>([
    ["digits", predict, { L: 2, g: 1, Digits: 5 }],
    ["minG", (options) => fit(readSpectrum(TABLE), options), { "min-g": 5 }],
    ["width", (options) => plot(TABLE, options), { widht: 500 }],
    ["fit", (options) => plot(TABLE, options), { hold: { "1/4": 2 } }],
    ["L", (options) => plot(TABLE, options), { only: { l: 2 } }],
    ["terms", (options) => plot(TABLE, options), { kind: "residuals", fit: { term: 2 } }],
    ["scaled", (options) => sampleDensities(solution, options), { scale: true }],
    ["points", (options) => limitingDensities([solution], options), { point: 5 }],
  ])("of the analysis and the plots suggest %s", (name, call, options) => {
    expect(() => call(options as never)).toThrow(`Did you mean ${name}?`);
  });

  it("may come with unrelated fields", async () => {
    const first = await solve({ L: 4, n: 2, g: 0, digits: 5 });
    const others = {
      id: 7,
      label: "a",
      start: 12,
      mode: "fast",
      nodes: 4,
      workers: 2,
      precision: 53,
      tol: 1,
      coupling: { g: 1 },
      constructor: 1,
    };
    expect(await solve({ ...first, ...first.state, ...others } as never)).toEqual(first);
  });

  it("of solver.at may repeat the solver's, but not change them", async () => {
    const options = { L: 4, modes: [2, 1], g: 0, digits: 5 };
    const solver = createSolver(options);
    const result = await solver.at(options);
    expect(await solver.at({ ...result, ...result.state, digits: 3 } as never)).toEqual(result);
    for (const more of [{ digits: 30 }, { L: 5 }, { mode: 1 }, { star: true }, { method: "gauss" }]) {
      await expect(solver.at({ g: 0, ...more })).rejects.toThrow("expected it in createSolver");
    }
    await expect(solver.at({ g: 0, Lambda: 1 } as never)).rejects.toThrow("Did you mean lambda?");
    solver.close();
  });
});

describe("a link", () => {
  it.each([
    ["L=4&n=2&g=1", "2"],
    ["L=4&S=4&g=1", "1,1"],
    ["twist=4&spin=4&mode=2&g=1", "2,2"],
    ["L=4&mode=1,2&g=1&star=no&utm_source=a1", "1,2"],
  ])("%s has the modes %s", (address, modes) => {
    expect(fromAddress(address)).toEqual([{ L: "4", modes, star: false, variable: "g", coupling: "1", digits: "15" }]);
  });

  it.each(["l=4&G=1", "L=4&g=1&Digits=9", "L=4&g=1&lambda=1", "L=4&g=1&g=2", "L=4&S=4&modes=1", "L=4&star=1&n=2"])(
    "%s is refused",
    (address) => expect(() => fromAddress(address)).toThrow(InputError),
  );

  it.each(["", "top", "modes", "fbclid=12"])("%j names no state", (address) =>
    expect(fromAddress(address)).toEqual([]),
  );
});
