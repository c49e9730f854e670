// The WASM kernel against its TypeScript twin, which runs at a higher precision as the oracle.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createKernel } from "../src/kernel/create.ts";
import { exp, log, sqrt } from "../src/kernel/elementary.ts";
import { MAX_BITS } from "../src/kernel/kernel.ts";
import { startThread } from "../src/kernel/node/threads.ts";
import { dot } from "../src/kernel/small-matrices.ts";
import { Vector } from "../src/kernel/vector.ts";
import { Complex } from "../src/numbers/complex.ts";
import { tabulate } from "../src/numbers/integers.ts";
import { Real } from "../src/numbers/real.ts";

const wasm = await createKernel({ backend: "wasm" });
const twin = await createKernel({ backend: "ts" });
const check = (property, numRuns = 150) => fc.assert(property, { seed: 2406, numRuns });

const widths = fc.constantFrom(53, 76, 100, 128, 256, 300, 512, 1024, MAX_BITS);

/** Random bits, runs of ones, and limbs at the very edge of their range, where carries travel furthest. */
const mantissas = (bits) => {
  const repeated = (limb) => tabulate(Math.floor(bits / 24), () => limb).reduce((sum, next) => (sum << 24n) + next);
  return fc.oneof(
    { weight: 3, arbitrary: fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)) },
    fc.integer({ min: 0, max: bits }).map((ones) => 2n ** BigInt(ones) - 1n),
    fc.constantFrom(0x7fffffn, 0x800000n, -0x800000n, 0x800001n, 1n).map(repeated),
    fc.constantFrom(0n, 1n, -1n),
  );
};
const exponents = fc.oneof(fc.integer({ min: -50, max: 50 }), fc.constantFrom(0, 24, -48, 100_000, -1_000_000));
const complexes = (bits, scales = exponents) =>
  fc
    .tuple(mantissas(bits), mantissas(bits), scales)
    .map(
      ([re, im, scale]) => new Complex(Real.fromParts(re, scale - bits, bits), Real.fromParts(im, scale - bits, bits)),
    );
const withWidth = (shape) => widths.chain((bits) => fc.tuple(fc.constant(bits), shape(bits)));

/** Generic numbers of size about 2^±spread, from a seed. */
function generic(seed, count, bits, spread = 0) {
  let state = BigInt(seed);
  const word = () => (state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)) >> 32n;
  const mantissa = () =>
    BigInt.asIntN(
      bits,
      tabulate(Math.ceil(bits / 32), word).reduce((a, b) => (a << 32n) + b),
    );
  return tabulate(count, () => {
    const exponent = (Number(word()) % (2 * spread + 1)) - spread - bits;
    return new Complex(Real.fromParts(mantissa(), exponent, bits), Real.fromParts(mantissa(), exponent, bits));
  });
}

const size = (z) => z.abs().log2();
const largest = (values) => Math.max(...values.map(size));

/** Runs `work` on both kernels; they must agree to 2^(slack − bits) of 2^scale, by default of each exact result. */
function expectAgreement(bits, work, { scale = undefined, slack = 8 } = {}) {
  const run = (kernel, width) => kernel.scope(() => work(kernel, width).flatMap((vector) => vector.toComplexes()));
  const [found, exact] = [run(wasm, bits), run(twin, bits + 64)];
  expect(found.length).toBe(exact.length);
  exact.forEach((z, k) => expect(size(z.sub(found[k]))).toBeLessThanOrEqual((scale ?? size(z)) + slack - bits));
}

describe("elements", () => {
  test("survive the way in and out, and every exact turn", () => {
    check(
      fc.property(withWidth(complexes), ([bits, z]) => {
        const turns = (v) => [v, v.neg(), v.conj(), v.timesI(), v.re(), v.im()];
        expectAgreement(bits, (kernel, width) => turns(kernel.vector([z], width)), { scale: size(z), slack: 6 });
      }),
    );
  });

  test("hold any float64 exactly", () => {
    check(
      fc.property(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), (x) => {
        expect(wasm.floats([x], undefined, 100).toReals()[0].compare(x)).toBe(0);
        expect(wasm.floats([x], undefined, 100).toFloats()[0] + 0).toBe(x + 0);
      }),
    );
  });

  test("multiply, at extreme exponents too", () => {
    const pairs = withWidth((bits) => fc.tuple(complexes(bits), complexes(bits)));
    check(
      fc.property(pairs, ([bits, [a, b]]) => {
        expectAgreement(bits, (kernel, width) => [kernel.vector([a], width).mul(b)]);
      }),
      600,
    );
  });

  test("divide", () => {
    const divisors = withWidth((bits) => complexes(bits).filter((z) => !z.norm().isZero()));
    check(
      fc.property(divisors, ([bits, z]) => {
        expectAgreement(bits, (kernel, width) => [kernel.vector([z], width).reciprocal()]);
      }),
      1000,
    );
    for (const kernel of [wasm, twin]) expect(() => kernel.zeros(1, 100).reciprocal()).toThrow(RangeError);
  });

  test("sum many products without losing a carry", () => {
    const near = fc.constantFrom(0, 1, -24, -70);
    const lists = withWidth((bits) =>
      fc.array(fc.tuple(complexes(bits, near), complexes(bits, near)), { minLength: 1, maxLength: 24 }),
    );
    check(
      fc.property(lists, ([bits, pairs]) => {
        const terms = (kernel, width) => pairs.map((pair) => [1, ...pair.map((z) => kernel.vector([z], width))]);
        const scale = largest(pairs.map(([a, b]) => a.mul(b)));
        expectAgreement(bits, (kernel, width) => [kernel.sum(terms(kernel, width))], { scale, slack: 10 });
      }),
    );
  });

  test("keep what is left after a cancellation", () => {
    check(
      fc.property(widths, fc.nat(), fc.double({ min: 0, max: 1, noNaN: true }), (bits, seed, share) => {
        const [a, b] = generic(seed, 2, bits);
        const close = a.add(b.mul(Real.fromParts(1n, -Math.round(share * bits), bits)));
        expectAgreement(bits, (kernel, width) => [kernel.vector([close, a], width).sub(a)], { scale: size(a) });
        expect(wasm.vector([a], bits).sub(a).toComplexes()[0].norm().isZero()).toBe(true);
      }),
    );
  });

  test("have the elementary functions of the scalar Complex", () => {
    check(
      fc.property(fc.constantFrom(64, 128, 400), fc.nat(), (bits, seed) => {
        const values = generic(seed, 4, bits, 5);
        for (const [name, whole] of Object.entries({ exp, log, sqrt })) {
          whole(wasm.vector(values, bits))
            .toComplexes()
            .forEach((found, k) => {
              const exact = Complex.from(values[k], bits + 64)[name]();
              expect(size(exact.sub(found))).toBeLessThan(Math.max(0, size(exact)) + 10 - bits);
            });
        }
      }),
      20,
    );
  });

  test("refuse to be used after their scope", () => {
    for (const kernel of [wasm, twin]) {
      const stale = kernel.scope(() => kernel.zeros(2, 64));
      expect(() => stale.neg()).toThrow(/scope/);
    }
  });
});

describe("arrays", () => {
  const small = fc.integer({ min: 1, max: 21 });

  test("the Baxter equation and its slopes", () => {
    check(
      fc.property(widths, fc.nat(), (bits, seed) => {
        const solved = (kernel, width) => {
          const vectors = (offset, count) => kernel.vector(generic(seed + offset, count, bits), width).split(4);
          const baxter = kernel.baxter(vectors(0, 40), vectors(1, 40));
          const { byU, byV } = baxter.slopes(vectors(2, 32));
          return [Vector.concat([...baxter.coefficients, ...byU.flat(), ...byV.flat()])];
        };
        const scale = Math.log2(solved(twin, bits)[0].largest());
        expectAgreement(bits, solved, { scale, slack: 20 });
      }),
      20,
    );
  });

  test("the Baxter equation carries U itself where V vanishes, and its slopes are its derivatives", () => {
    const [bits, step] = [300, 2 ** -100];
    const vectors = (seed, count) => wasm.vector(generic(seed, count, bits), bits).split(4);
    const [U, V, G, dU, dV] = [20, 20, 16, 20, 20].map((count, seed) => vectors(seed, count));
    const predict = (U, V, G) => dot(wasm.baxter(U, V).coefficients, G.split(4));
    const none = V.map((F) => F.mul(0));
    expect(predict(U, none, U[2].slice(1)).sub(U[2].slice(0, 1)).largest()).toBeLessThan(2 ** (30 - bits));

    const moved = (F, dF) => F.map((component, b) => dF[b].mulAdd(step, component));
    const quotient = predict(moved(U, dU), moved(V, dV), G[1])
      .sub(predict(U, V, G[1]))
      .div(step);
    const { byU, byV } = wasm.baxter(U, V).slopes(G);
    const slope = dot([...byU[1], ...byV[1]], [...dU, ...dV]).total();
    expect(slope.sub(quotient).div(slope).largest()).toBeLessThan(2 ** 20 * step);
  });

  test("matrix products, with rows longer than an i32 sum can take", () => {
    check(
      fc.property(
        withWidth((bits) => complexes(bits, fc.constant(0))),
        fc.constantFrom(1, 7, 600),
        fc.nat(),
        ([bits, z], columns, seed) => {
          const entries = [...generic(seed, columns, bits, 20), ...tabulate(columns, () => z)];
          const products = (kernel, width) =>
            kernel.matrix(kernel.vector(entries, width), columns).apply(kernel.vector(entries, width).split(2));
          expectAgreement(bits, products, { scale: 2 * largest(entries) + Math.log2(columns) });
        },
      ),
      40,
    );
  });

  test("Cauchy products", () => {
    check(
      fc.property(widths, small, small, fc.nat(), (bits, columns, count, seed) => {
        const products = (kernel, width) => {
          const points = kernel.vector(generic(seed, 3, bits), width).add(Complex.of(0, 2, 8));
          const [poles, ...vectors] = kernel
            .vector(generic(seed + 1, (count + 1) * columns, bits), width)
            .split(count + 1);
          return kernel.cauchy(points, poles).apply(vectors);
        };
        expectAgreement(bits, products, { scale: 0 });
      }),
      40,
    );
  });

  test("linear systems built from weighted rows", () => {
    check(
      fc.property(
        fc.constantFrom(53, 64, 75, 97, 110, 256, 512),
        small,
        fc.constantFrom(0, 30, 700),
        fc.nat(),
        (bits, n, gap, seed) => {
          const solution = (kernel, width) => {
            const vector = (offset, count) => kernel.vector(generic(seed + offset, count, bits), width + 64);
            const system = kernel.linearSystem(n, n, width);
            const weights = [vector(1, 3 * n), vector(2, 3 * n).mul(Real.fromParts(1n, -gap, 8))];
            const block = { row: 0, column: 0, factors: vector(3, n) };
            system.addWeightedRows(kernel.matrix(vector(4, 3 * n * n), n), 3, [
              { ...block, weights },
              { ...block, weights: [vector(7, 3 * n)] },
            ]);
            system.add(0, 0, "diagonal", vector(5, n).add(4));
            return [system.factorise(new Float64Array(n).fill(1)).solve(vector(6, n))];
          };
          expectAgreement(bits, solution, { scale: 0 });
        },
      ),
      40,
    );
  });

  test.each([
    [53, 6, 20],
    [75, 10, 24],
    [97, 14, 26],
    [200, 25, 60],
    [1024, 60, 650],
  ])("%i bits solve a badly scaled Hilbert system of order %i with redundant rows", (bits, n, goodBits) => {
    for (const kernel of [wasm, twin]) {
      const system = kernel.linearSystem(n + 2, n, bits);
      const rows = tabulate(n + 2, (i) =>
        kernel
          .vector(
            tabulate(n, (j) => i + j + 1),
            bits + 64,
          )
          .reciprocal()
          .mul(2 ** (40 * (i % 3))),
      );
      rows.forEach((row, i) => system.add(i, 0, "row", row));
      const factors = system.factorise(new Float64Array(n).fill(1), { omit: [1] });
      expect(factors.omitted).toHaveLength(2);
      expect(factors.omitted).toContain(1);
      const sums = kernel.vector(
        rows.map((row) => row.total().toReals()[0]),
        bits + 64,
      );
      expect(factors.solve(sums).sub(1).largest()).toBeLessThan(2 ** -goodBits);
    }
  });

  test.each([53, 90, 100])("a singular system is reported at %i bits", (bits) => {
    for (const kernel of [wasm, twin]) {
      const system = kernel.linearSystem(2, 2, bits);
      system.add(0, 0, "column", kernel.vector([1, 2], bits));
      expect(system.factorise(Float64Array.of(1, 1))).toBeUndefined();
    }
  });

  test.each([53, 90, 100])("threads change no bit of a large solve at %i bits", async (bits) => {
    const n = 301;
    const solve = (kernel) =>
      kernel.scope(() => {
        const entries = kernel.vector(generic(1, n * 40, 64), 128);
        const system = kernel.linearSystem(n, n, bits);
        const matrix = kernel.cauchy(entries.slice(0, 2 * n), entries.slice(2 * n, 3 * n));
        system.addWeightedRows(matrix, 2, [
          { row: 0, column: 0, weights: [entries.slice(n, 3 * n)], factors: entries.slice(0, n) },
        ]);
        const x = system.factorise(new Float64Array(n).fill(1)).solve(entries.slice(0, n));
        return [...x.toReals(), ...matrix.apply([x])[0].toReals()].map((value) => value.mantissa);
      });
    const team = await createKernel({ threads: 3, startThread });
    try {
      const alone = solve(wasm);
      for (let round = 0; round < 6; round++) expect(solve(team)).toEqual(alone);
    } finally {
      team.close();
    }
  });
});
