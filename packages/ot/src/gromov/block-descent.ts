// The general across-spaces problem (Tran, Janati, Courty, Flamary, Redko, Demetci and Singh, 2023):
//
//   F(P,Q) = Σ (Xᵢₖ − Yⱼₗ)²PᵢⱼQₖₗ + αs⟨Ms,P⟩ + αf⟨Mf,Q⟩
//            + ρx·D(P₁⊗Q₁ | wxSamp⊗wxFeat) + ρy·D(P₂⊗Q₂ | wySamp⊗wyFeat) + Reg.
//
// With one plan fixed, F is a transport problem in the other. A round solves for Q, then for P.
import { isDroError, type Matrix, type SolverOptions, type SolverReport } from '@dro/backend';
import { clamp, iterate, type Limits, scaled, sum, warn } from '@dro/backend/internal';
import { DenseCost } from '../cost/stored.ts';
import { type MethodName, methodsFor, type ProblemKind } from '../solve/methods.ts';
import type { Problem } from '../solve/problem.ts';
import { l1Distance } from '../weights/l1-distance.ts';
import { blurredTolerance, contrastOf, temperatures } from './annealing.ts';
import { collapse, Coupling, type CouplingSpec, outerProduct } from './coupling.ts';
import { type Comparison, type Divergence, divergences } from './divergences.ts';
import type { LossTensor } from './structure.ts';

/** A checked across-spaces problem. */
interface AcrossSpacesProblem {
  loss: LossTensor;
  /** P's part and Q's. If `joint`, they have one ε. */
  samples: CouplingSpec;
  features: CouplingSpec;
  rho: readonly [number, number];
  divergence: 'kl' | 'l2';
  /** Whether Reg is ε·D(P⊗Q | ·), and not a term for each plan. */
  joint: boolean;
  /** Whether ΣP = ΣQ is required. */
  equalMass: boolean;
}

/** How to solve it. */
export interface DescentSettings extends Limits {
  unbalancedSolver: MethodName | 'auto';
  maxIterOt: number;
  tolOt: number;
}

/** One of F's three divergences, strength·D(own⊗partner | ·), as one plan sees it. */
interface Term {
  strength: number;
  own: Comparison;
  partner: Comparison;
}

function isFailure(error: unknown): boolean {
  return isDroError(error) && error.code === 'NUMERICAL_FAILURE';
}

/** The two plans, on their way to a stationary point. */
export class BlockDescent {
  readonly problem: AcrossSpacesProblem;
  P: Coupling;
  Q: Coupling;
  private readonly divergence: Divergence;
  private readonly settings: DescentSettings;
  /** A hard marginal fixes each plan's mass, and leaves nothing to balance. */
  private readonly balancesMass: boolean;
  private readonly references = new Map<Coupling, Matrix>();
  private hasWarned = false;

  constructor(problem: AcrossSpacesProblem, settings: DescentSettings) {
    [this.problem, this.settings] = [problem, settings];
    this.divergence = divergences[problem.divergence];
    this.P = new Coupling(problem.samples, this.divergence);
    this.Q = new Coupling(problem.features, this.divergence);
    this.balancesMass = problem.equalMass && problem.rho.every(Number.isFinite);
  }

  /** Runs rounds until P settles. `error` holds the L1 change of P in each. */
  run(name: string): SolverReport & { error: number[] } {
    const error: number[] = [];
    const step = (iteration: number, inner: () => SolverOptions): number => {
      if (iteration === 1) this.anneal(inner);
      const change = this.round(inner);
      error.push(change);
      return change;
    };
    const advice = 'Raise maxIterations, tolerance or epsilon.';
    const report = iterate({ name, step, advice }, this.settings);
    if (report.iterations === 0) this.balanceMass(this.P, this.Q);
    return { ...report, error };
  }

  /** The terms of the source's marginal, of the target's and of the regulariser, for one plan. */
  termsOf(free: Coupling): Term[] {
    const fixed = free === this.P ? this.Q : this.P;
    const { rho, joint } = this.problem;
    return [...rho, free.spec.epsilon].map((strength, k) => ({
      strength,
      own: free.comparisons[k],
      partner: k < 2 || joint ? fixed.comparisons[k] : this.divergence.unit,
    }));
  }

  /** F at the present plans, with its quadratic and linear parts. */
  values(): { value: number; valueQuad: number; valueLinear: number } {
    const { P, Q, problem } = this;
    const valueQuad = problem.loss.total(P.plan, Q);
    const valueLinear = P.valueLinear + Q.valueLinear;
    const terms = [...this.termsOf(P), ...(problem.joint ? [] : [this.termsOf(Q)[2]])];
    const penalties = terms
      .filter(({ strength }) => strength > 0 && strength < Infinity)
      .map(
        ({ strength, own, partner }) =>
          strength * Math.max(this.divergence.ofProduct(own, partner), 0),
      );
    return {
      value: penalties.reduce((x, y) => x + y, valueQuad + valueLinear),
      valueQuad,
      valueLinear,
    };
  }

  /** Replaces the default start by the outcome of blurred rounds, if a relaxed plan has no ε. */
  private anneal(inner: () => SolverOptions): void {
    const { samples, features, rho } = this.problem;
    const isSharp = samples.epsilon === 0 || features.epsilon === 0;
    if (!isSharp || !rho.every(Number.isFinite) || samples.start || features.start) return;
    const trial = new BlockDescent(this.problem, this.settings);
    trial.hasWarned = true;
    try {
      for (const temperature of temperatures) {
        trial.round(inner, temperature);
        // A block that stops short, as a very stiff one may, can leave any mass at all.
        if (!trial.P.solved?.converged || !trial.Q.solved?.converged) return;
      }
    } catch (error) {
      // Blurring can drain a plan that the problem itself would not.
      if (isFailure(error)) return;
      throw error;
    }
    if (trial.values().value < this.values().value) [this.P, this.Q] = [trial.P, trial.Q];
  }

  /** Solves for Q, then for P. Returns the L1 change of P. */
  private round(inner: () => SolverOptions, temperature = 0): number {
    const { P, Q } = this;
    this.update(Q, P, inner(), temperature);
    const drift = this.balanceMass(Q, P);
    this.update(P, Q, inner(), temperature);
    this.balanceMass(P, Q);
    // The old P was rescaled along with Q, and must be compared as it was before that.
    if (drift !== 1) scaled(P.previous.data, 1 / drift, P.previous.data);
    return l1Distance(P.plan.data, P.previous.data);
  }

  /**
   * Gives both plans one mass after `free` has moved, and returns the factor on P. They meet at the
   * geometric mean, which changes no product of the two. But where the other plan's own regulariser
   * holds its mass more stiffly, that would overshoot, and they meet at Newton's estimate.
   */
  private balanceMass(free: Coupling, fixed: Coupling): number {
    if (!this.balancesMass) return 1;
    const [[source, target, own], [, , other]] = [this.stiffness(free), this.stiffness(fixed)];
    const shared = source + target;
    const share = this.problem.joint
      ? 0.5
      : Math.min((2 * (shared + own)) / (4 * shared + own + other), 0.5);
    const mass = free.mass ** share * fixed.mass ** (1 - share);
    const factor = mass / this.P.mass;
    this.P.rescale(factor);
    this.Q.rescale(mass / this.Q.mass);
    return factor;
  }

  /** Each term's curvature in the logarithm of a plan's mass. */
  private stiffness(coupling: Coupling): number[] {
    return this.termsOf(coupling).map(
      ({ strength, own, partner }) => strength * own.own * partner.own,
    );
  }

  /**
   * The multiplier of ΣP = ΣQ that makes F stationary along (tP, Q/t), in the free plan's cost.
   * While that plan is stale the estimate can be wild, so a block's multiplier moves only as far
   * as would change its mass by about half.
   */
  private multiplier(free: Coupling, fixed: Coupling): number {
    if (!this.balancesMass) return 0;
    const slope = ({ valueLinear, spec, comparisons }: Coupling): number =>
      valueLinear +
      (this.problem.joint ? 0 : spec.epsilon * this.divergence.growth(comparisons[2]));
    const estimate = (slope(fixed) - slope(free)) / (free.mass + fixed.mass);
    const reach = this.stiffness(free).reduce((x, y) => x + y) / (2 * free.mass);
    free.multiplier = clamp(estimate, free.multiplier - reach, free.multiplier + reach);
    return free.multiplier;
  }

  /** Solves the transport problem that F is in `free`; at a `temperature`, a blurred one. */
  private update(
    free: Coupling,
    fixed: Coupling,
    limits: SolverOptions,
    temperature: number,
  ): void {
    const loss = free === this.P ? this.problem.loss : this.problem.loss.transposed;
    const { weights, linear, alpha } = free.spec;
    const type = this.problem.divergence;
    let constant = this.multiplier(free, fixed);
    const [source, target, whole] = this.termsOf(free).map(({ strength, partner }) => {
      if (strength === 0 || strength === Infinity) return { strength, share: 1 };
      const { share, offset } = this.divergence.given(partner);
      constant += strength * offset;
      return { strength: strength * partner.own, share };
    });
    if (!(source.share > 0 && target.share > 0)) throw collapse();

    const block: Problem = {
      cost: new DenseCost(
        loss.apply(free.cost, fixed, { matrix: linear, alpha, constant }),
        Number.MAX_VALUE,
      ),
      a: scaled(weights[0], source.share),
      b: scaled(weights[1], target.share),
      epsilon: whole.strength,
      regType: type,
      rho: [source.strength, target.strength],
      unbalancedType: type,
    };
    if (type === 'l2' && block.epsilon > 0) {
      block.reference = outerProduct(...weights, whole.share, this.references.get(free));
      this.references.set(free, block.reference as Matrix);
    }
    const blur =
      temperature > 0 && block.epsilon === 0
        ? temperature * contrastOf(free.cost, free.marginals)
        : 0;
    if (blur > 0) [block.epsilon, block.regType] = [blur, 'kl'];
    const method = blur > 0 ? methodsFor(block)[0] : this.methodFor(block);
    const { maxIterOt: maxIterations, tolOt } = this.settings;
    const tolerance = blur > 0 ? blurredTolerance : tolOt;
    try {
      free.update(block, method, { ...limits, maxIterations, tolerance });
    } catch (error) {
      // A vanishing mass takes the block's prices with it, until its solver can no longer work.
      const hasVanished = fixed.mass < 1e-9 * sum(fixed.spec.weights[0]);
      throw hasVanished && isFailure(error) ? collapse() : error;
    }
  }

  private methodFor(block: ProblemKind): MethodName {
    const [asked, able] = [this.settings.unbalancedSolver, methodsFor(block)];
    if (asked === 'auto') return able[0];
    if (able.includes(asked)) return asked;
    if (!this.hasWarned) {
      this.hasWarned = true;
      warn(
        'OPTION_IGNORED',
        `unbalancedSolver '${asked}' cannot solve this problem, so '${able[0]}' is used.`,
      );
    }
    return able[0];
  }
}
