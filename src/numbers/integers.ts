export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

const float = new DataView(new ArrayBuffer(8));

/** The number of bits in |n|, or one more where |n| rounds up to a power of two in float64. */
export function bitLength(n: bigint): number {
  const rounded = Number(n);
  if (rounded === 0) return 0;
  if (!Number.isFinite(rounded)) return 1000 + bitLength(absolute(n) >> 1000n);
  float.setFloat64(0, rounded);
  return ((float.getUint16(0) >> 4) & 0x7ff) - 1022;
}

/** n · 2^shift, rounded to the nearest integer. */
export function shiftRounded(n: bigint, shift: number): bigint {
  return shift >= 0 ? n << BigInt(shift) : ((n >> BigInt(-shift - 1)) + 1n) >> 1n;
}

/** ⌊√n⌋, by Newton's iteration from above. */
export function integerRoot(n: bigint): bigint {
  if (n === 0n) return 0n;
  const dropped = BigInt(Math.max(0, (bitLength(n) >> 1) - 50));
  let root = BigInt(Math.ceil(Math.sqrt(Number(n >> (2n * dropped)))) + 2) << dropped;
  for (;;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

/** [f(0), f(1), … f(count − 1)] */
export function tabulate<T>(count: number, f: (index: number) => T): T[] {
  const values: T[] = [];
  for (let index = 0; index < count; index++) values.push(f(index));
  return values;
}
