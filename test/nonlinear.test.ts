// The engine on textbook problems, whose solutions are known in closed form.
import { describe, expect, it } from "vitest";
import { createKernel } from "../src/kernel/create.ts";
import { Continuation } from "../src/nonlinear/continuation.ts";
import { newton } from "../src/nonlinear/newton.ts";
import { Precision } from "../src/nonlinear/precision.ts";
import { Predictor } from "../src/nonlinear/predictor.ts";
import { refine } from "../src/nonlinear/refinement.ts";
import { Real } from "../src/numbers/real.ts";

const kernel = await createKernel();
const real = (value) => Real.from(value, 512);
const run = (work) => {
  for (let next = work.next(); ; next = work.next()) if (next.done) return next.value;
};

/** `equations` gives each row as its value and its slopes. */
const problemOf = (equations) => ({
  sizes: (x) => new Float64Array(x.length).fill(1),
  jacobianCost: () => 3,
  evaluate(x) {
    const rows = equations(...x.toReals());
    return {
      residual: kernel.vector(
        rows.map(([value]) => value),
        x.bits,
      ),
      factorise({ sizes, entryBits, factorBits, omit, damping }) {
        const system = kernel.linearSystem(rows.length, x.length, factorBits);
        rows.forEach(([, ...slopes], row) => system.add(row, 0, "row", kernel.vector(slopes, entryBits + 16)));
        return system.factorise(sizes, { omit, damping });
      },
    };
  },
});

function solveFrom(guess, equations, more = {}, precision = new Precision()) {
  const setUp = (bits) => ({ problem: problemOf(equations), x: kernel.vector(guess, bits) });
  return run(newton(kernel, precision, { setUp, digits: 60, mostFactorisations: 6, verify: true, news() {}, ...more }));
}

describe("Newton's method", () => {
  it("finds √2 to 60 digits with a Jacobian in float64", () => {
    const [root] = solveFrom([1.41], (x) => [[x.square().sub(2), x.scale(1)]])
      .x()
      .toReals();
    expect(root.sub(real(2).sqrt()).abs().log10()).toBeLessThan(-60);
  });

  it("measures a condition number beyond float64, and widens the arithmetic for it", () => {
    const [precision, slope] = [new Precision(), real(1).add(2 ** -70)];
    const equations = (x, y) => [
      [x.add(y).sub(2), 1, 1],
      [x.sub(1).add(y.sub(1).mul(slope)), 1, slope],
    ];
    const solved = solveFrom([1.01, 0.98], equations, { digits: 30 }, precision);
    for (const value of solved.x().toReals()) expect(value.sub(1).abs().log10()).toBeLessThan(-30);
    expect(precision.condition).toBeGreaterThan(68);
    expect(precision.condition).toBeLessThan(74);
  });

  it("tells by how much a surplus equation is missed", () => {
    const solved = solveFrom(
      [1.01],
      (x) => [
        [x.sub(1), 1],
        [x.sub(1.001), 1],
      ],
      { omit: [1] },
    );
    expect(solved.miss).toBeGreaterThan(4e-4);
    expect(solved.miss).toBeLessThan(2.1e-3);
  });

  it("gives up where there is no root, and frees the kernel's memory", () => {
    const before = kernel.machine.stack.top;
    expect(solveFrom([0.01], (x) => [[x.square().add(1e-4), x.scale(1)]])).toBeUndefined();
    expect(kernel.machine.stack.top).toBe(before);
  });
});

describe("extrapolation", () => {
  it("is exact for a polynomial times the power that it finds", () => {
    const at = (t) => real(t).pow(3).mul(real(1).div(t).add(100));
    const samples = [8, 9, 10, 11].map((t) => ({ parameter: real(t), x: kernel.vector([at(t)], 200).save() }));
    const chart = { abscissa: (t) => t.reciprocal(), blocks: [[0, 1]] };
    const [guess] = new Predictor(chart, samples, Float64Array.of(1e5)).at(real(50)).toReals();
    expect(guess.div(at(50)).sub(1).abs().log10()).toBeLessThan(-40);
  });
});

describe("continuation", () => {
  /** x² + t² = 4 from t = 1 on, which folds at t = 2. Returns the last point. */
  function follow(goal) {
    const course = {
      abscissa: (t) => t,
      problemAt: (t) => problemOf((x) => [[x.square().add(t.square()).sub(4), x.scale(1)]]),
      news() {},
      longestStride: 1,
    };
    const samples = [{ parameter: real(1), x: kernel.vector([1.73], 128).save() }];
    const continuation = new Continuation(kernel, new Precision(), course, { samples });
    let steps = 0;
    for (let goesOn = run(continuation.open()); goesOn && !continuation.isAt(real(goal)); steps++) {
      goesOn = !continuation.crawls(1e-3) && run(continuation.advance(real(goal)));
    }
    return { t: continuation.last.parameter.toNumber(), x: continuation.last.x().toFloats()[0], steps };
  }

  it.each([1.99, 0.01])("arrives at t = %f on the branch that it began on", (goal) => {
    const { t, x, steps } = follow(goal);
    expect([t, x]).toEqual([goal, expect.closeTo(Math.sqrt(4 - goal ** 2), 8)]);
    expect(steps).toBeLessThan(40);
  });

  it("stops before a fold", () => {
    const { t, x } = follow(3);
    expect(t).toBeGreaterThan(1.99);
    expect(x).toBeCloseTo(Math.sqrt(4 - t ** 2), 6);
  });
});

describe("refinement", () => {
  /** A value that tends to one, with an error and a miss that depend on the resolution. */
  const climb = (errorAt, missAt) =>
    run(
      refine({
        *solve(resolution) {
          yield;
          const value = real(1).add(errorAt(resolution));
          return { solution: undefined, resolution, value, scale: value, miss: missAt(resolution) };
        },
        digits: 20,
        loss: 1,
        least: 5,
        settles: (_, error) => error.log10() < -20,
      }),
    );
  const falling = (resolution) => 10 ** (7 - resolution);

  it("measures a loss above its guess, and bounds the true error", () => {
    const { value, error, loss } = climb(falling, falling);
    expect(loss).toBeCloseTo(7, 1);
    expect(value.sub(1).compare(error)).toBe(-1);
    expect(error.log10()).toBeLessThan(-20);
  });

  it("refuses a value that converges while its surplus equations stay missed", () => {
    expect(climb(falling, () => 1e-12)).toBe("surplus-missed");
  });

  it("refuses a value that does not converge", () => {
    expect(climb((resolution) => 1e-9 * Math.sin(resolution), falling)).toBe("no-agreement");
  });
});
