// Which way continuation goes. ρ needs the whole circle at weak coupling, and only its ends beyond the cutting
// coupling. The twist can change on a cut circle only.
import { Coupling } from "../curve/coupling.ts";

/** Where on a path a solution lies. */
export interface Place {
  readonly twist: number;
  readonly coupling: Coupling;
}

/** A part of the way along which either g or L changes, on one kind of circle. */
export interface Leg {
  readonly end: Place;
  readonly variable: "g" | "L";
  /** +1 towards larger values, −1 towards smaller ones. */
  readonly direction: number;
  readonly wholeCircle: boolean;
}

export function couplingNear(g: number): Coupling {
  return Coupling.parse({ g: g.toPrecision(3) });
}

/** The first leg from here to the goal; none once it is reached. */
export function nextLeg(here: Place, goal: Place, cut: Coupling): Leg | undefined {
  const side = ({ coupling }: Place): number => Math.sign(coupling.roughG - cut.roughG);
  let stop = goal.coupling;
  if (here.twist !== goal.twist) {
    // The twist changes as early as it can. A weak coupling between integer twists has to be reached before that.
    if (side(goal) >= 0 || Number.isInteger(goal.twist)) stop = side(here) < 0 ? cut : here.coupling;
    const direction = Math.sign(goal.twist - here.twist);
    if (stop.equals(here.coupling))
      return { end: { ...goal, coupling: stop }, variable: "L", direction, wholeCircle: false };
  }
  if (stop.equals(here.coupling)) return undefined;
  const end = { twist: here.twist, coupling: stop };
  if (side(here) * side(end) < 0) end.coupling = cut;
  const direction = end.coupling.roughG < here.coupling.roughG ? -1 : 1;
  return { end, variable: "g", direction, wholeCircle: Math.min(side(here), side(end)) < 0 };
}

/** Between integer twists there is no whole circle, so g cannot change below the cutting coupling. */
export function isStranded(here: Place, goal: Place, cut: Coupling): boolean {
  const leg = nextLeg(here, goal, cut);
  const endsWeak = !Number.isInteger(goal.twist) && goal.coupling.roughG < cut.roughG;
  return !Number.isInteger(here.twist) && leg?.variable === "g" && (leg.wholeCircle || endsWeak);
}
