import { type Matrix, option, type OptionsOf, type Resolved, SparseMatrix } from '@dro/backend';
import { invalidInput, solverOptions } from '@dro/backend/internal';
import { solveSample } from '@dro/ot';
import { announce, restricted, reversed } from '../methods/base.ts';
import { pairsOption } from '../pairs-option.ts';
import {
  solveEntropic,
  stateOf,
  TransportAlignment,
  transportOptions,
  type TransportState,
} from './base.ts';

const options = {
  /** p × q, dense or sparse. Only its non-zero pairs carry mass. By default, all pairs do. */
  sparsityMask: pairsOption,
  /** The price of creating or losing mass. The default, `Infinity`, forbids both. */
  rho: option.number({ above: 0, infinite: true }).default(Infinity),
  ...transportOptions,
  /** The error of the plan's marginals at which to stop. Default 1e-3. */
  tolerance: solverOptions.tolerance.default(1e-3),
};

/** The options of {@link SparseUOT}. */
export type SparseUOTOptions = OptionsOf<typeof options>;

function checkShape(mask: SparseMatrix, p: number, q: number): void {
  if (mask.rows === p && mask.columns === q) return;
  throw invalidInput(
    `sparsityMask is ${mask.rows} × ${mask.columns}, but the source has ${p} voxels and the ` +
      `target ${q}.`,
  );
}

/** Throws if a voxel has nowhere to send its mass, or nowhere to get it from. */
function checkCovered(mask: SparseMatrix): void {
  for (const [line, { rowPointers }] of Object.entries({ row: mask, column: mask.transpose() })) {
    const empty = rowPointers.findIndex((start, i) => rowPointers[i + 1] === start);
    if (empty < 0) continue;
    throw invalidInput(
      `sparsityMask allows no pair in ${line} ${empty}, so that voxel's mass cannot be kept. ` +
        'Allow one, or make rho finite.',
    );
  }
}

/** The rows and columns of `mask` that are among the ascending `voxels`. */
function submask(mask: SparseMatrix, voxels: Int32Array): SparseMatrix {
  const places = new Map(Array.from(voxels, (voxel, place) => [voxel, place]));
  const [pointers, columns] = [[0], [] as number[]];
  for (const i of voxels) {
    for (const j of mask.columnIndices.subarray(mask.rowPointers[i], mask.rowPointers[i + 1])) {
      const place = places.get(j);
      if (place !== undefined) columns.push(place);
    }
    pointers.push(columns.length);
  }
  const ones = columns.map(() => 1);
  return new SparseMatrix(voxels.length, voxels.length, pointers, columns, ones);
}

/**
 * Transport between the allowed pairs of voxels, at a cost in proportion to their number. The map
 * is R = qP, so with a finite `rho` the voxels that match poorly fade.
 */
export class SparseUOT extends TransportAlignment<
  SparseUOTOptions,
  Resolved<typeof options>,
  SparseMatrix
> {
  static override readonly type = 'SparseUOT';
  static override readonly options = options;

  override [restricted](voxels: Int32Array, count: number): SparseUOT {
    const { sparsityMask: mask } = this.params;
    if (!mask) return this;
    checkShape(mask, count, count);
    return this.withParams({ sparsityMask: submask(mask, voxels) });
  }

  override [reversed](): SparseUOT {
    return this.withParams({ sparsityMask: this.params.sparsityMask?.transpose() });
  }

  override [announce](p: number, q: number): boolean {
    return !this.params.sparsityMask && super[announce](p, q);
  }

  protected override get isSparse(): boolean {
    return true;
  }

  protected override get fades(): boolean {
    return true;
  }

  protected override checkShapes(X: Matrix, Y: Matrix): void {
    const { sparsityMask: mask, rho } = this.params;
    if (mask) checkShape(mask, X.columns, Y.columns);
    if (mask && rho === Infinity) checkCovered(mask);
  }

  protected solve(source: Matrix, target: Matrix): TransportState {
    const { sparsityMask: support, rho, reg } = this.params;
    const [metric, settings] = ['euclidean' as const, { ...this.limits, reg, unbalanced: rho }];
    if (!support) return solveEntropic({ source, target, metric }, settings);
    const result = solveSample(source, target, { ...settings, metric, support });
    return stateOf(result, result.sparsePlan as SparseMatrix);
  }
}
