import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { until, Workplace } from "./support/qsc.ts";

const rowsIn = (table: string) => table.split("\n").slice(1, -1);

describe("qsc sweep", () => {
  it("ends with the same table after SIGINT, SIGTERM and SIGKILL, also in two processes at once", async () => {
    const place = new Workplace();
    const sweep = "sweep --L 2,3 --g 0.1..0.8:0.1 --digits 10";
    const whole = await place.qsc(`${sweep} --no-cache --workers 2`);
    expect(whole.stderr).toMatch(/about \d+ s left/);
    // Konishi at g = 0.5, from the Fast QSC Solver's database (arXiv:2306.12379), is 3.7127234247877.
    expect(rowsIn(whole.stdout)[4]).toMatch(/^2,2,1,0\.5,3\.712723425,/);
    expect(existsSync(place.env.QSC_CACHE_DIR!)).toBe(false);

    const signals = { SIGINT: 130, SIGTERM: 143, SIGKILL: "SIGKILL" };
    for (const [signal, code] of Object.entries(signals)) {
      const before = rowsIn(place.read("a.csv")).length;
      const { child, outcome } = place.start(`${sweep} --out a.csv --workers 1`);
      await until(() => rowsIn(place.read("a.csv")).length >= before + 2);
      child.kill(signal as NodeJS.Signals);
      expect((await outcome).code).toBe(code);
    }
    expect(await place.qsc("collect")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Missing: L = 2.*0\.8/),
    });

    const both = await Promise.all([2, 3].map((workers) => place.qsc(`${sweep} --out a.csv --workers ${workers}`)));
    for (const outcome of both) expect(outcome).toMatchObject({ code: 0, stderr: expect.stringContaining("Resuming") });
    expect(place.read("a.csv")).toBe(whole.stdout);
    expect(readdirSync(`${place.env.QSC_CACHE_DIR}/solutions`).length).toBeGreaterThan(0);
  });

  it("grows from one state to its multiplet, with a row for the partner and no new solve", async () => {
    const place = new Workplace();
    const sweep = "sweep --multiplet 0,1,2,2,1,1,1,0 --g 0.001 --digits 8 --out a.csv";
    await place.qsc(`${sweep} --sol 2`);
    const { code, stderr } = await place.qsc(sweep);
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining("2 of 2 points are done already") });
    // Δ = 4 + 15 g² + … for both (the Fast QSC Solver's database, arXiv:2306.12379).
    expect(place.read("a.csv").replace(/,[^,]*\n/g, "\n")).toBe(
      "multiplet,sol,g,Delta\n0 1 2 2 1 1 1 0,1,0.001,4.0000150\n0 1 2 2 1 1 1 0,2,0.001,4.0000150\n",
    );
  });

  it("runs a table of jobs, and reports the one that fails", async () => {
    const place = new Workplace();
    // A twist that is no integer has no meaning at weak coupling.
    writeFileSync(place.path("jobs.csv"), "\ufeffl;Modes;G;digits\r\n2,5;1;0,1;10\r\n2;1;0,1;8\r\n2;1;0,2;\r\n");
    const { code, stderr } = await place.qsc("sweep --jobs jobs.csv --digits 11 --out a.json --quiet");
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Failed: L = 2\.5, S = 2, modes 1 at g = 0\.1: .*\n$/);
    // The same database gives 2.1155063779452 and 2.4188598808023.
    expect(JSON.parse(place.read("a.json"))).toMatchObject([{ delta: "2.1155064" }, { delta: "2.4188598808" }]);
    await place.qsc("collect a.json --out a.wl");
    expect(place.read("a.wl")).toContain("{2, 2, {1}, 1/10, 2.1155064`8, ");
  });
});
