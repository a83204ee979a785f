// Duchi, Hashimoto and Namkoong, "Distributionally robust losses for latent covariate mixtures", 2020.
import { type Matrix, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  argsort,
  asColumn,
  checkMemory,
  scaled,
  squaredDistances,
  tabulate,
  takeRows,
  viewRows,
} from '@dro/backend/internal';
import { groupMeans, type Partition } from '../atoms/groups.ts';
import { lipschitzTail, type Network } from '../atoms/lipschitz-tail.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions } from '../model/options.ts';
import { reweightingBy } from '../training/assess.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';
import { controlOptions, controlsOf } from './controls.ts';
import { conditionalValueAtRisk } from './cvar.ts';
import { meanLoss } from './mean-loss.ts';

const own = {
  ...controlOptions,
  /** How fast the weights may change with the controls. Default 10. */
  L: option.number({ min: 0 }).default(10),
  /** Two rows' weights differ by at most (L·distance)^(p − 1). At least 1; default 2. */
  p: option.number({ min: 1 }).default(2),
};

/** Rows with equal controls, which must get equal weights; and those controls. */
function mergeEqual(controls: Matrix): { partition: Partition; points: Matrix } {
  const places = new Map<string, number>();
  const [firsts, sizes]: number[][] = [[], []];
  const labels = new Int32Array(controls.rows).map((_, i) => {
    const key = controls.row(i).join();
    const place = places.get(key) ?? firsts.push(i) - 1;
    places.set(key, place);
    sizes[place] = (sizes[place] ?? 0) + 1;
    return place;
  });
  const partition = { labels, sizes: Float64Array.from(sizes) };
  return { partition, points: takeRows(controls, firsts) };
}

/** The pairs whose bound can bind: it is below 1/α, and does not follow from its neighbours'. */
function linksOf(points: Matrix, { alpha, L, p }: Resolved<typeof own>): Omit<Network, 'masses'> {
  const [from, to, bounds]: number[][] = [[], [], []];
  function link(i: number, j: number, distance: number): void {
    const bound = (L * distance) ** (p - 1);
    if (bound >= 1 / alpha) return;
    from.push(i);
    to.push(j);
    bounds.push(Math.max(bound, 1e-13));
  }

  if (points.columns === 1 && p >= 2) {
    const order = argsort(points.data);
    for (let k = 1; k < order.length; k++) {
      link(order[k - 1], order[k], points.data[order[k]] - points.data[order[k - 1]]);
    }
  } else {
    for (let i = 1; i < points.rows; i++) {
      const { data } = squaredDistances(viewRows(points, 0, i), viewRows(points, i, i + 1));
      for (let j = 0; j < i; j++) link(i, j, Math.sqrt(data[j]));
      checkMemory(100 * bounds.length, 'The network of nearby rows', 'Raise L or use fewer rows');
    }
  }
  return {
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    bounds: Float64Array.from(bounds),
  };
}

/**
 * Guards against a shift of the controls c alone: CVaR, with weights that must be a smooth function
 * of c. So it is not drawn to rows that are merely noisy.
 */
export class MarginalCVaRDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'MarginalCVaRDRO';
  static override readonly options = { ...linearOptions, ...own };

  protected override problem({ X }: Sample): Problem {
    const { alpha, controlName, L, p } = this.params;
    const controls = controlsOf(X, controlName);
    if (alpha === 1 || (p > 1 && (L === 0 || controls.columns === 0))) return meanLoss;
    // With p = 1 the bound is 1 at every distance, so equal controls may differ in weight.
    const { partition, points } = mergeEqual(
      p > 1 ? controls : asColumn(tabulate(X.rows, (i) => i)),
    );
    const network = {
      masses: scaled(partition.sizes, 1 / X.rows),
      ...linksOf(points, this.params),
    };
    if (network.bounds.length === 0 && points.rows === X.rows) return conditionalValueAtRisk(alpha);
    return reweightingBy(({ losses, scale }) => {
      const means = points.rows === X.rows ? losses : groupMeans(losses, partition);
      return lipschitzTail(means, network, alpha, scale);
    });
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
