// Writes assembly/unrolled.ts: `sumAnyWidth` of assembly/accumulator.ts once more for each common width, as
// straight-line code. AssemblyScript has no way to unroll a loop or to index local variables.

/** Wider sums spend their time on products, and gain little. */
const WIDTHS = range(3, 15);

function range(from, to) {
  return Array.from({ length: to - from }, (_, k) => from + k);
}

const each = (from, to, line) => range(from, to).map(line).join("\n");

const added = (terms) => terms.reduce((sum, term) => `f64x2.add(${sum}, ${term})`);

/** Σ_i (one part of b_i) · a_(k − i) */
const convolution = (part, k, n) =>
  added(range(Math.max(0, k - n + 1), Math.min(k, n - 1) + 1).map((i) => `f64x2.mul(${part}${i}, a${k - i})`));

const addTo = (k, value) => `v128.store(aligned, f64x2.add(v128.load(aligned, ${16 * k}), ${value}), ${16 * k});`;

/** Adds a term to the columns. Those that its offset pushes beyond the guard are cleared afterwards. */
const term = (n) => `
const term = changetype<Term>(at), a = term.a, b = term.b, offset = top - term.exponent;
term.advance();
if (offset > ${n}) continue;
const sign = v128.load64_splat(at), aligned = columns + (<usize>offset << 4);
${each(0, n, (j) => `const a${j} = f64x2.mul(limbOf(a, ${j}), sign);`)}
if (!b) {
${each(0, n, (j) => addTo(j, `a${j}`))}
continue;
}
${each(0, n + 1, (k) => {
  const limb = `const re${k} = v128.load64_splat(b, ${16 * k + 16}), im${k} = v128.load64_splat(b, ${16 * k + 24});\n`;
  return (k < n ? limb : "") + addTo(k, added([convolution("re", k, n), `timesI(${convolution("im", k, n)})`]));
})}`;

/** Both rounds of `carry`, from the guard upwards. */
const carries = (n) => `
let column: v128, high: v128, once: v128, higher: v128, firstCarry = none, secondCarry = none;
${each(0, n + 1, (step) => {
  const at = 16 * (n - step + 2);
  return `column = v128.load(carried, ${at}); high = carryOf(column);
once = f64x2.add(withoutCarry(column, high), firstCarry); higher = carryOf(once);
v128.store(carried, f64x2.add(withoutCarry(once, higher), secondCarry), ${at}); firstCarry = high; secondCarry = higher;`;
})}
once = f64x2.add(v128.load(carried, 16), firstCarry); higher = carryOf(once);
v128.store(carried, f64x2.add(withoutCarry(once, higher), secondCarry), 16);
v128.store(carried, f64x2.add(v128.load(carried), higher));`;

const sum = (n) => `
export function sum${n}(target: usize, count: i32, first: usize, end: usize): void {
const none = f64x2.splat(0), columns = columnsEnd - ${16 * (n + 1)}, carried = columns - 32;
for (; count > 0; count--, target += ${16 * (n + 1)}) {
const top = topOf(first, end);
${each(0, n + 3, (k) => `v128.store(carried, none, ${16 * k});`)}
let at = first;
do {
for (const full = min(end, at + (CAPACITY / ${n}) * TERM_BYTES); at < full; at += TERM_BYTES) {${term(n)}
}
${carries(n)}
} while (at < end);
${each(n + 1, 2 * n + 1, (k) => `v128.store(columns, none, ${16 * k});`)}
const lead = leadingColumn(target, carried, top);
${each(0, n, (j) => `setLimb(target, ${j}, v128.load(lead, ${16 * j}));`)}
}
}`;

export const UNROLLED = `// Written by scripts/unroll.js.
import { CAPACITY, leadingColumn, sumAnyWidth } from "./accumulator";
import { carryOf, limbOf, setLimb, timesI, withoutCarry } from "./element";
import { columnsEnd } from "./scratch";
import { TERM_BYTES, Term, topOf } from "./terms";
${WIDTHS.map(sum).join("\n")}

/** Writes \`count\` sums of the terms from \`first\` to \`end\`, and moves the terms on after each. */
export function sumRun(target: usize, count: i32, first: usize, end: usize, limbs: i32): void {
switch (limbs) {
${WIDTHS.map((n) => `case ${n}: sum${n}(target, count, first, end); break;`).join("\n")}
default: sumAnyWidth(target, count, first, end, limbs);
}
}
`;
