import { absolute } from "../numbers/integers.ts";

/**
 * Reduces a basis of independent integer vectors by the LLL algorithm with δ = 0.99, in exact integers
 * (de Weger's variant). The first vector of the result is among the shortest of the lattice.
 */
export function reduceLattice(vectors: readonly (readonly bigint[])[]): bigint[][] {
  const basis = vectors.map((vector) => [...vector]);
  // volume[k] is the Gram determinant of the first k vectors, and mu[k][j] / volume[j + 1] a Gram–Schmidt coefficient.
  const volume = [1n];
  const mu: bigint[][] = basis.map(() => []);
  basis.forEach((vector, k) => {
    for (let j = 0; j <= k; j++) {
      let product = vector.reduce((sum, entry, i) => sum + entry * basis[j][i], 0n);
      for (let i = 0; i < j; i++) product = (volume[i + 1] * product - mu[k][i] * mu[j][i]) / volume[i];
      (j < k ? mu[k] : volume).push(product);
    }
  });

  const shorten = (k: number, j: number): void => {
    const nearest = (2n * absolute(mu[k][j]) + volume[j + 1]) / (2n * volume[j + 1]);
    if (nearest === 0n) return;
    const multiple = mu[k][j] < 0n ? -nearest : nearest;
    basis[k] = basis[k].map((entry, i) => entry - multiple * basis[j][i]);
    mu[k][j] -= multiple * volume[j + 1];
    for (let i = 0; i < j; i++) mu[k][i] -= multiple * mu[j][i];
  };

  const swap = (k: number, swappedVolume: bigint): void => {
    const link = mu[k][k - 1];
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    [mu[k - 1], mu[k]] = [mu[k].slice(0, k - 1), [...mu[k - 1], link]];
    for (const row of mu.slice(k + 1)) {
      const old = row[k];
      row[k] = (volume[k + 1] * row[k - 1] - link * old) / volume[k];
      row[k - 1] = (swappedVolume * old + link * row[k]) / volume[k + 1];
    }
    volume[k] = swappedVolume;
  };

  for (let k = 1; k < basis.length;) {
    shorten(k, k - 1);
    const swappedVolume = (volume[k - 1] * volume[k + 1] + mu[k][k - 1] ** 2n) / volume[k];
    if (100n * swappedVolume < 99n * volume[k]) {
      swap(k, swappedVolume);
      k = Math.max(1, k - 1);
    } else {
      for (let j = k - 2; j >= 0; j--) shorten(k, j);
      k++;
    }
  }
  return basis;
}
