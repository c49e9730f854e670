// The gauge in which ρ vanishes around θ = π/2, up to e^(−4πg), so that the circle can be cut. With f = x^(L/2 − 1),
//
//     ρ₁ = f (t P₁ + conj P₃),   ρ₂ = f (P₂ − conj P₄ / t)
//
// after P₃ += γP₁, P₄ −= γP₂ for even L, or P₃ += iγP₂, P₄ += iδP₁ for odd L. Both t ρ₂ and ρ₁ are linear in t, γ, δ.
import type { GridSolution } from "../../curve/solution.ts";
import { exactTwist } from "../../states/state.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import { leastSquares } from "../../kernel/least-squares.ts";
import { Vector } from "../../kernel/vector.ts";
import { valueOf } from "./forms.ts";
import { contoursOf, equationsOn } from "./grid.ts";
import { partsFrom } from "./matching.ts";
import { normalisersOfP, pointsAt } from "./reconstruction.ts";

/** The parameters are fitted on so many nodes next to π/2. */
const FITTED_NODES = 3;

export function localise(kernel: Kernel, solution: GridSolution, bits: number): GridSolution {
  return kernel.scope(() => {
    const { state, grid } = solution;
    const equations = equationsOn(kernel, solution, bits);
    const { layout, moments } = equations;
    const x = layout.pack(kernel, solution, bits);
    const N = normalisersOfP(pointsAt(contoursOf(kernel, grid, bits).circle.probes), exactTwist(state, bits));
    const [P1, P2, P3, P4] = equations.evaluate(x).predictions[0].reduced.map((reduced, a) => reduced.mul(N[a]));

    const none = kernel.zeros(grid.circleNodes, bits);
    const odd = [[none, none, P2.timesI(), none], [none, none, none, P1.timesI()]]; // prettier-ignore
    const shifts = state.L % 2 ? odd : [[none, none, P1, P2.neg()]];
    const [fixed, ...free] = [[none, none, P3, P4], [P1, P2, none, none], ...shifts] // prettier-ignore
      .map((P) =>
        partsFrom(
          "circle",
          P.map((value, a) => value.div(N[a])),
        ),
      );
    const ends = (parts: Vector): Vector =>
      Vector.concat(parts.split(4).map((part) => part.slice(part.length - FITTED_NODES)));
    const parameters = leastSquares(free.map(ends), ends(fixed).neg());
    const parts = free.reduce((sum, term, k) => term.mulAdd(parameters.slice(k, k + 1), sum), fixed);

    // The scale that is left makes |a₁| = |a₂|.
    const [t] = parameters.toReals();
    const scale = valueOf(moments.a[1], x).div(valueOf(moments.a[0], x).mul(t)).abs().sqrt();
    const [first, second] = parts.split(2);
    const inverse = t.mul(scale).reciprocal();
    x.slice(0, parts.length).assign(Vector.concat([first.mul(scale), second.mul(inverse)]));
    const A = x.slice(layout.constants, layout.constants + 1);
    A.assign(A.mul(inverse));
    return { ...solution, ...layout.unpack(x) };
  });
}
