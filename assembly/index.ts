// A routine whose first two parameters are `from` and `to` works on that range of independent items,
// so that the host can share it among threads. The host owns all memory and passes addresses in.
export { setScratch } from "./scratch";
export { clearItems, copyElements, fromFloats, gatherElements, reciprocals, sumTerms, toFloats, turnElements } from "./vectors";
export { toWords, wordProducts } from "./words";
export { baxterCoefficients, baxterSlopes } from "./baxter";
export { cauchyRows, multiplyRows, packRows, packVector } from "./matrix";
export { addWeightedRows } from "./weighted-rows";
export { packStrips, subtractProduct } from "./float-product";
export { addFloatEntries, eliminateStrip, scaleFloatRows, solveFloat, solveStrip } from "./float-lu";
export { toPairs } from "./pairs";
export { packPairStrips, subtractPairProduct } from "./pair-product";
export { addPairEntries, eliminatePairStrip, solvePairStrip, solvePairs } from "./pair-lu";
export { addWideEntries, wideMagnitudes } from "./wide-entries";
export { croutColumn, croutRow, solveWide } from "./wide-lu";
// An export keeps each width a function of its own, which the optimiser would otherwise merge into one too large.
export * from "./unrolled";
