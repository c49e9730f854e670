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

/** Σ weights[k] vectors[k] */
export function combination(vectors: readonly Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((x, k) => addMultiple(sum, x, weights[k]));
  return sum;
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
