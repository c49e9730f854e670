// ρ, η, P and Q of a weak-coupling series at single points.
import type { SeriesSolution } from "../../curve/solution.ts";
import { logZhukovsky } from "../../curve/zhukovsky.ts";
import type { Sized, Values } from "../../curve/values.ts";
import { InputError } from "../../errors.ts";
import { MAX_BITS } from "../../kernel/kernel.ts";
import { TypeScriptKernel } from "../../kernel/ts/kernel.ts";
import { Complex } from "../../numbers/complex.ts";
import { Real } from "../../numbers/real.ts";
import { SeriesFunctions } from "./functions.ts";
import { Route } from "./route.ts";

/** The most digits that the series is solved to for the sake of its functions. */
const MOST_DIGITS = 150;
/** Enough points to count a series at large u as paid for. */
const MANY_POINTS = 100;

function largest(values: readonly Complex[]): Real {
  return values.map((value) => value.abs()).reduce((a, b) => (a.compare(b) > 0 ? a : b));
}

/**
 * Δ needs fewer digits of the series than Q does, whose poles inside the circle of the gluing conditions must cancel.
 * So the series is solved again. The functions are synchronous, which leaves only the TypeScript kernel.
 */
function solveAgain(kernel: TypeScriptKernel, solution: SeriesSolution, digits: number): SeriesFunctions {
  const route = new Route(kernel, solution.state, solution);
  const g = solution.coupling.g(MAX_BITS);
  const { length } = route.ansatz;
  const needed = digits + 2 + length * (Math.log10(0.4) - g.log10());
  if (!(needed <= MOST_DIGITS)) {
    const least = (0.42 * 10 ** ((digits + 2 - MOST_DIGITS) / length)).toPrecision(2);
    throw new InputError(
      `g: rho, eta, P and Q are singular at g = 0, so for ${digits} digits of them expected g ≥ ${least}, got a smaller one`,
    );
  }
  const work = route.solve(g, needed, (ladder) => ladder.climbTo(needed));
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return new SeriesFunctions(kernel, route.ansatz, next.value.series, digits + 2, MANY_POINTS);
  }
}

/** The functions of a series to that many digits, for arguments of `bits`. */
export function seriesValues(solution: SeriesSolution, digits: number, bits: number): Values {
  const kernel = new TypeScriptKernel();
  const functions = solveAgain(kernel, solution, digits);
  const { L, S } = solution.state;
  const [g, delta] = [solution.coupling.g(bits), functions.delta];
  const at = (name: "P" | "Q", logs: Complex[]): Complex[][] =>
    kernel.scope(() => functions[name](kernel.vector(logs, functions.bits)).map((F) => F.toComplexes()));

  /** A second point tells the size, since a value near a zero is no more accurate than its neighbours. */
  const sized = (name: "P" | "Q", u: Complex): Sized[] => {
    const ell = logZhukovsky(u, g);
    return at(name, [ell, ell.add(0.125)]).map((values) => ({ value: values[0], size: largest(values) }));
  };

  // The matching conditions, for θ ≥ 0 and for either sign of ψ. Reality gives ρ at −θ.
  const rho = (theta: Real): Complex[] => {
    const ell = Complex.of(0, theta.abs(), bits);
    const [[P1], [P2], [P3], [P4]] = at("P", [ell]);
    const f = ell.mul(L / 2 - 1).exp();
    const [first, second] = [P1.add(P3.conj()).mul(f), P2.sub(P4.conj()).mul(f)];
    return theta.sign < 0 ? [first.conj().neg(), second.conj()] : [first, second];
  };
  const eta = (psi: Real): Complex[] => {
    const ell = Complex.from(psi.abs(), bits);
    const [[Q1], [Q2], [Q3], [Q4]] = at("Q", [ell]);
    const [a, b] = [4 - S, S].map((shift) => ell.mul(delta.add(shift).scale(-1)).exp());
    const [first, second] = psi.sign < 0 ? [Q3.mul(a).neg(), Q4.mul(b).neg()] : [Q1.div(a), Q2.div(b)];
    return [Complex.from(first.re.scale(1), bits), Complex.of(0, second.im.scale(1), bits)];
  };

  /** Sized by the peaks, which lie near these arguments. */
  const density = (values: (t: Real) => Complex[], near: number[]): ((t: Real) => Sized[]) => {
    let samples: Complex[][] | undefined;
    return (t) => {
      const known = (samples ??= near.map((point) => values(Real.from(point, bits))));
      return values(t).map((value, k) => ({ value, size: largest([value, ...known.map((pair) => pair[k])]) }));
    };
  };
  const peak = -Math.asinh((delta.toNumber() + 2) / (4 * Math.PI * g.toNumber()));
  return {
    rho: density(rho, [0, 0.5, 1]),
    eta: density(eta, [peak, peak + 0.5, peak + 1]),
    P: (u) => sized("P", u),
    Q: (u) => sized("Q", u),
  };
}
