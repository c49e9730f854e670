// Elementary functions of whole vectors, built on a kernel's arithmetic. Roots and logarithms are the principal ones,
// for nonzero arguments within the range of float64.
import { tabulate } from "../numbers/integers.ts";
import { MAX_BITS, type Term } from "./kernel.ts";
import type { Vector } from "./vector.ts";

const BLOCK = 4;

/** Runs `work` in a scope of its own, and keeps only its result. */
function keeping(like: Vector, work: () => Vector): Vector {
  const result = like.kernel.zeros(like.length, like.bits);
  return like.kernel.scope(() => result.assign(work()));
}

/** A float64 approximation to f(z), from z's modulus and argument. */
function guess(z: Vector, f: (modulus: number, angle: number) => [re: number, im: number]): Vector {
  const pairs = z.elements.readFloats();
  const values = tabulate(z.length, (k) =>
    f(Math.hypot(pairs[2 * k], pairs[2 * k + 1]), Math.atan2(pairs[2 * k + 1] + 0, pairs[2 * k])),
  );
  return z.kernel.floats(
    values.map(([re]) => re),
    values.map(([, im]) => im),
    z.bits,
  );
}

/** Σ_k coefficients[k] z^k, by Horner's rule in z⁴, since a sum of products is rounded only once. */
export function polynomial(coefficients: Vector, z: Vector): Vector {
  const powers = [z];
  while (powers.length < Math.min(BLOCK, coefficients.length - 1)) powers.push(powers[powers.length - 1].mul(z));
  let higher: Vector | undefined;
  for (let first = BLOCK * Math.floor((coefficients.length - 1) / BLOCK); first >= 0; first -= BLOCK) {
    const count = Math.min(BLOCK, coefficients.length - first);
    const [constant, ...rest] = coefficients.slice(first, first + count).split(count);
    const terms = rest.map((coefficient, k): Term => [1, powers[k], coefficient]);
    if (higher) terms.push([1, higher, powers[BLOCK - 1]]);
    higher = z.kernel.sum([[1, constant], ...terms]);
  }
  return higher!.length === z.length ? higher! : z.kernel.zeros(z.length, z.bits).add(higher!);
}

/** e^z = (Taylor series at z / 2^halvings)^(2^halvings). Each squaring costs one guard bit. */
export function exp(z: Vector): Vector {
  return keeping(z, () => {
    const size = Math.log2(z.largest() * Math.SQRT2);
    const halvings = Math.max(0, Math.ceil(size + Math.sqrt(z.bits) / 2));
    const bits = Math.min(MAX_BITS, z.bits + halvings);
    const small = z.withBits(bits).mul(2 ** -halvings);
    let order = 1;
    for (let term = size - halvings; term > -bits; order++) term += size - halvings - Math.log2(order + 1);
    let factorial = 1n;
    const factorials = tabulate(order, (k) => (factorial *= BigInt(k || 1)));
    let value = polynomial(z.kernel.vector(factorials, bits).reciprocal(), small);
    for (let k = 0; k < halvings; k++) value = value.mul(value);
    return value;
  });
}

/** ln z = y + ln(1 + t), with y a float64 guess and t = z e^(−y) − 1 below 2^−42. The error is absolute. */
export function log(z: Vector): Vector {
  return keeping(z, () => {
    const y = guess(z, (modulus, angle) => [Math.log(modulus), angle]);
    const t = z.mulAdd(exp(y.neg()), -1);
    const denominators = tabulate(Math.ceil(z.bits / 42), (k) => (k % 2 ? -1 : 1) * (k + 1));
    return polynomial(z.kernel.floats(denominators, undefined, z.bits).reciprocal(), t).mulAdd(t, y);
  });
}

/** Newton's iteration y = (y + z / y) / 2 from a float64 guess. */
export function sqrt(z: Vector): Vector {
  return keeping(z, () => {
    let y = guess(z, (modulus, angle) => [modulus ** 0.5 * Math.cos(angle / 2), modulus ** 0.5 * Math.sin(angle / 2)]);
    for (let good = 50; good < z.bits; good *= 2) y = z.mulAdd(y.reciprocal(), y).mul(0.5);
    return y;
  });
}
