// Vectors of the chain in float64.

/** Two vectors whose entries alternate. */
export type Pair = Float64Array;

export function paired(x: Float64Array, y = x): Pair {
  const pair = new Float64Array(2 * x.length);
  for (let k = 0; k < x.length; k++) {
    pair[2 * k] = x[k];
    pair[2 * k + 1] = y[k];
  }
  return pair;
}

export function unpaired(pair: Pair): Float64Array[] {
  const [x, y] = [new Float64Array(pair.length / 2), new Float64Array(pair.length / 2)];
  for (let k = 0; k < x.length; k++) {
    x[k] = pair[2 * k];
    y[k] = pair[2 * k + 1];
  }
  return [x, y];
}

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < x.length; k++) sum += x[k] * y[k];
  return sum;
}

/** y += factor · x */
export function addMultiple(y: Float64Array, x: Float64Array, factor: number): void {
  for (let k = 0; k < x.length; k++) y[k] += factor * x[k];
}

/** The dot product of x with each of the vectors. Four at a time share the loads of x, and do not wait for each other. */
export function overlaps(vectors: readonly Float64Array[], x: Float64Array): Float64Array {
  const sums = new Float64Array(vectors.length);
  let n = 0;
  for (; n + 4 <= vectors.length; n += 4) {
    const [a, b, c, d] = vectors.slice(n, n + 4);
    let [withA, withB, withC, withD] = [0, 0, 0, 0];
    for (let k = 0; k < x.length; k++) {
      const entry = x[k];
      withA += a[k] * entry;
      withB += b[k] * entry;
      withC += c[k] * entry;
      withD += d[k] * entry;
    }
    sums.set([withA, withB, withC, withD], n);
  }
  for (; n < vectors.length; n++) sums[n] = dot(vectors[n], x);
  return sums;
}

/** y += Σ weights[n] vectors[n], likewise four at a time. */
export function addCombination(y: Float64Array, vectors: readonly Float64Array[], weights: Float64Array): void {
  let n = 0;
  for (; n + 4 <= vectors.length; n += 4) {
    const [a, b, c, d] = vectors.slice(n, n + 4);
    const [p, q, r, s] = [weights[n], weights[n + 1], weights[n + 2], weights[n + 3]];
    for (let k = 0; k < y.length; k++) y[k] += p * a[k] + q * b[k] + r * c[k] + s * d[k];
  }
  for (; n < vectors.length; n++) addMultiple(y, vectors[n], weights[n]);
}

/** The same numbers between −1 and 1 in every run, by Marsaglia's xorshift. */
export function seededRandom(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}
