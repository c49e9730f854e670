// Elementary functions of a Real, good to a few units in its last place (of 1, for sin and cos).
import { shiftRounded } from "./integers.ts";
import { Real, type RealLike } from "./real.ts";

const GUARD_BITS = 32;

let widestPi = Real.from(3, 2);

/** Machin's formula: π = 16 atan(1/5) − 4 atan(1/239). */
export function pi(bits: number): Real {
  if (widestPi.bits < bits + GUARD_BITS) {
    const width = 2 * bits + GUARD_BITS;
    const atanOfInverse = (n: bigint): bigint => {
      let sum = 0n;
      for (let k = 1n, power = (1n << BigInt(width + GUARD_BITS)) / n; power !== 0n; k += 2n, power /= -n * n) {
        sum += power / k;
      }
      return sum;
    };
    widestPi = Real.fromParts(16n * atanOfInverse(5n) - 4n * atanOfInverse(239n), -width - GUARD_BITS, width);
  }
  return widestPi.withBits(bits);
}

/** The Taylor terms of e^t with t = x / 2^halvings, summed in fixed point by their index modulo 4. */
function taylorClasses(x: Real): { classes: Real[]; halvings: number } {
  const halvings = Math.max(0, x.magnitude + Math.ceil(Math.sqrt(x.bits) / 2));
  const width = x.bits + 2 * halvings + GUARD_BITS + (x.isZero() ? 0 : Math.min(x.bits, Math.max(0, -x.magnitude)));
  const t = shiftRounded(x.mantissa, x.exponent - halvings + width);
  const sums = [0n, 0n, 0n, 0n];
  for (let k = 0, term = 1n << BigInt(width); term !== 0n; k++) {
    sums[k % 4] += term;
    term = ((term * t) >> BigInt(width)) / BigInt(k + 1);
  }
  return { classes: sums.map((sum) => Real.fromParts(sum, -width, width)), halvings };
}

export function exp(x: Real): Real {
  const { classes, halvings } = taylorClasses(x);
  let value = classes.reduce((sum, term) => sum.add(term));
  for (let k = 0; k < halvings; k++) value = value.square();
  return value.withBits(x.bits);
}

export function cosAndSin(x: Real): [cos: Real, sin: Real] {
  const { classes, halvings } = taylorClasses(x);
  let [cos, sin] = [classes[0].sub(classes[2]), classes[1].sub(classes[3])];
  for (let k = 0; k < halvings; k++) [cos, sin] = [cos.square().sub(sin.square()), cos.mul(sin).scale(1)];
  return [cos.withBits(x.bits), sin.withBits(x.bits)];
}

/** Halley's iteration y += 2 (x − e^y) / (x + e^y), which triples the digits of the float64 guess each time. */
export function log(x: Real): Real {
  if (x.sign <= 0) throw new RangeError("Logarithm of a number that is not positive");
  const distance = x.sub(1);
  if (distance.isZero()) return distance;
  const width = x.bits + GUARD_BITS + Math.max(0, -distance.magnitude);
  let y = Real.from(x.log2() * Math.LN2, width);
  for (let good = 30; good < width; good *= 3) {
    const power = exp(y);
    y = y.add(x.sub(power).div(x.add(power)).scale(1));
  }
  return y.withBits(x.bits);
}

/** The angle of (x, y) in (−π, π]. The step a += tan(angle − a) triples the digits of the float64 guess. */
export function atan2(y: Real, x: Real): Real {
  const bits = Math.max(x.bits, y.bits);
  if (y.isZero()) return x.sign < 0 ? pi(bits) : y.withBits(bits);
  const size = Math.max(x.magnitude, y.magnitude);
  let angle = Real.from(Math.atan2(y.scale(-size).toNumber(), x.scale(-size).toNumber()), bits + GUARD_BITS);
  for (let good = 45; good < angle.bits; good *= 3) {
    const [cos, sin] = cosAndSin(angle);
    const across = y.mul(cos).sub(x.mul(sin));
    angle = angle.add(across.div(x.mul(cos).add(y.mul(sin))));
  }
  return angle.withBits(bits);
}

/** base^exponent for a positive base. */
export function power(base: Real, exponent: RealLike): Real {
  return exp(log(base.withBits(base.bits + GUARD_BITS)).mul(exponent)).withBits(base.bits);
}
