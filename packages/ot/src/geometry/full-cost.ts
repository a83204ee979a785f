import type { MatrixLike } from '@dro/backend';
import { invalidInput, toMatrix } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { valuesOf } from '../cost/pieces.ts';
import { DenseCost } from '../cost/stored.ts';
import { costOf } from './base.ts';
import { type Geometry, isGeometry } from './geometry.ts';

/** A user's matrix or geometry, for a method that needs a finite cost for every pair. */
export function toFullCost(like: MatrixLike | Geometry, name: string): Cost {
  if (!isGeometry(like)) return new DenseCost(toMatrix(like, name));
  const cost = costOf(like);
  if (!cost.mayForbid) return cost;
  let allowed = 0;
  cost.pieces((piece) => (allowed += valuesOf(piece).filter(Number.isFinite).length));
  if (allowed === cost.rows * cost.columns) return cost;
  throw invalidInput(`${name} has forbidden pairs; expected a finite cost for every pair.`);
}
