// Linear forms in the unknowns: the coefficients of P and Q at large x.
import type { Member } from "../../curve/charges.ts";
import type { LinearSystem } from "../../kernel/kernel.ts";
import { Vector } from "../../kernel/vector.ts";
import { tabulate } from "../../numbers/integers.ts";
import type { Real, RealLike } from "../../numbers/real.ts";
import { CONTOURS, type ContourName, type Contours } from "./contour.ts";
import { constantSign, type Density, type Layout, SIDES } from "./layout.ts";

/** Σ over the pieces of weights · (the unknowns from `offset` on). */
export type LinearForm = readonly { readonly offset: number; readonly weights: Vector }[];

export function valueOf(form: LinearForm, x: Vector): Real {
  const products = form.map(({ offset, weights }) => weights.mul(x.slice(offset, offset + weights.length)));
  return Vector.concat(products).total().toReals()[0];
}

export function scaled(form: LinearForm, factor: RealLike): LinearForm {
  return form.map(({ offset, weights }) => ({ offset, weights: weights.mul(factor) }));
}

export function addRow(system: LinearSystem, row: number, form: LinearForm): void {
  for (const { offset, weights } of form) system.add(row, offset, "row", weights);
}

export class Coefficients {
  constructor(
    private readonly contours: Partial<Contours>,
    readonly layout: Layout,
  ) {}

  /** That of x^power in φ, at infinity (side +1) or at zero (side −1). The integral has only powers that fall there. */
  private ofDensity(density: Density, power: number, side: number): LinearForm {
    const { contour, offset, powers, firstConstant } = density;
    const own = this.contours[contour]!;
    const { kernel, bits } = own.probes;
    const integral = power * side < 0 ? scaled([{ offset, weights: own.moment(-power) }], side) : [];
    if (!powers.includes(power)) return integral;
    const weights = kernel.floats([constantSign(contour)], undefined, bits);
    return [...integral, { offset: firstConstant + powers.indexOf(power), weights }];
  }

  /** That of a function, `order` powers below its leading one. Undefined where parity makes it vanish. */
  of(contour: ContourName, member: Member, order: number = 0): LinearForm | undefined {
    const power = this.layout.charges.barePower(SIDES[contour], member) - order;
    for (const density of this.layout.densities[contour]) {
      const { ends, exponent, sigma } = density;
      const inner = ends.findIndex(({ copy, index }) => copy === member.copy && index === member.index);
      if (inner === 0 && (power - exponent) % 2) return this.ofDensity(density, power - exponent, 1);
      if (inner === 1 && (power + exponent) % 2) return scaled(this.ofDensity(density, -power - exponent, -1), sigma);
    }
    return undefined;
  }

  leading(contour: ContourName, member: Member): LinearForm {
    return this.of(contour, member)!;
  }

  /** The Taylor coefficients at zero that would make an inner function grow too fast. */
  get vanishing(): LinearForm[] {
    return CONTOURS.flatMap((name) => this.layout.densities[name]).flatMap((density) =>
      tabulate((density.bottom - 1) / 2, (k) => this.ofDensity(density, 2 * k + 1, -1)),
    );
  }
}
