// The classical folded string: 𝒟 = Δ̄ / n√λ as a function of 𝒮 = S / n√λ and 𝒥 = L / n√λ (arXiv:2406.02698, last appendix).
import { exp, log, pi } from "../../numbers/elementary.ts";
import { Real } from "../../numbers/real.ts";
import { ellipticIntegrals } from "../../numbers/special.ts";
import { evaluate } from "../expression.ts";
import { seriesAt } from "../power-series.ts";

const GUARD_BITS = 64;
const MOST_STEPS = 60;

/**
 * 𝒮 and 𝒟 for the cut (a, b) with b/a = 1 + width. With K and E at m = 1 − a²/b²,
 *   2π𝒮 = (1 + 1/ab)(bE − aK),   2π𝒟 = (1 − 1/ab)(bE + aK),   2π𝒥 = 2 √((a² − 1)(b² − 1)) K / b,
 * and the last is a quadratic equation for a². The paper omits its factor 2, without which 𝒟 ≠ 𝒥 at 𝒮 = 0.
 */
function chargesOfCut(width: Real, J: Real): { spin: Real; energy: Real } {
  const ratio = width.add(1);
  const inverseSquare = ratio.pow(-2);
  const { K, E } = ellipticIntegrals(inverseSquare.neg().add(1));
  const halfSum = pi(J.bits).mul(J).div(K).square().add(inverseSquare).add(1).scale(-1);
  const a = halfSum.square().sub(inverseSquare).sqrt().add(halfSum).sqrt();
  const b = a.mul(ratio);
  const inverseProduct = a.mul(b).reciprocal();
  const turn = pi(J.bits).scale(1);
  return {
    spin: inverseProduct
      .add(1)
      .mul(b.mul(E).sub(a.mul(K)))
      .div(turn),
    energy: inverseProduct
      .neg()
      .add(1)
      .mul(b.mul(E).add(a.mul(K)))
      .div(turn),
  };
}

/** 𝒟 from the elliptic form. ln 𝒮 is nearly linear in ln(width), so the secant method finds the cut. */
export function foldedStringEnergy(S: Real, J: Real): Real {
  const bits = S.bits + GUARD_BITS;
  const trial = (logWidth: Real): { logWidth: Real; miss: Real; energy: Real } => {
    const { spin, energy } = chargesOfCut(exp(logWidth), J.withBits(bits));
    return { logWidth, miss: log(spin.div(S)), energy };
  };
  let [previous, latest] = [trial(Real.from(0, bits)), trial(Real.from(-1, bits))];
  for (let step = 0; step < MOST_STEPS; step++) {
    if (latest.miss.magnitude < -S.bits) return latest.energy.withBits(S.bits);
    const slope = latest.miss.sub(previous.miss).div(latest.logWidth.sub(previous.logWidth));
    [previous, latest] = [latest, trial(latest.logWidth.sub(latest.miss.div(slope)))];
  }
  throw new Error("The cut of the folded string was not found");
}

// The coefficients of 𝒮⁰ … 𝒮⁶ in 𝒟², with W = √(𝒥² + 1). The paper misprints 2𝒥² + 3 as 2𝒥 + 3.
const SQUARED_ENERGY = [
  "J^2",
  "2 W",
  "(2 J^2 + 3) / (2 W^2)",
  "-(3 + J^2) / (8 W^5)",
  "(31 + 18 J^2 + 3 J^4) / (64 W^8)",
  "-3 (137 + 109 J^2 + 31 J^4 + 3 J^6) / (512 W^11)",
  "(1572 + 1567 J^2 + 597 J^4 + 93 J^6 + 3 J^8) / (1024 W^14)",
];

/** 𝒟² through 𝒮⁶. */
export function foldedStringSeries(S: Real, J: Real): Real {
  const W = J.square().add(1).sqrt();
  const coefficients = SQUARED_ENERGY.map((formula) => evaluate(formula, { J, W }, S.bits));
  return seriesAt(coefficients, S);
}
