// Fitting subjects to targets, and building templates, parcel by parcel. Each is written once, as a
// plan that is then run inline or by an executor.
import type { Matrix } from '@dro/backend';
import { mean, norm, times } from '@dro/backend/internal';
import { meanOf } from '../means.ts';
import type { BaseAlignment } from '../methods/base.ts';
import { asSharedTarget } from '../methods/row-space.ts';
import { isSRM, principalResponse } from '../methods/srm.ts';
import type { Fit, Plan } from './fit-task.ts';

/** A subject, cut into parcels. */
export interface Member {
  /** For each parcel, its columns and its name in errors. */
  parts: Matrix[];
  places: string[];
}

/** How a template is built. */
export interface TemplateSettings {
  nIter: number;
  scaleTemplate: boolean;
}

/** Fits every parcel of every member to its target. The results are by member, then by parcel. */
export function* fitMembers<Wanted extends Fit['wanted']>(
  methods: readonly BaseAlignment[],
  members: readonly Member[],
  targets: readonly Matrix[],
  wanted: Wanted,
): Plan<(Wanted extends 'map' ? BaseAlignment : Matrix)[][]> {
  const shared = targets.map(asSharedTarget);
  const fitted = yield members.flatMap(({ parts, places }) =>
    parts.map((X, j) => ({ method: methods[j], X, Y: shared[j], place: places[j], wanted })),
  );
  return members.map((_, i) =>
    methods.map((_, j) => fitted[i * methods.length + j].result as never),
  );
}

const normsOf = (matrices: readonly Matrix[]): Float64Array =>
  Float64Array.from(matrices, ({ data }) => norm(data));

/** T with the given norm, unless it is zero. */
function rescaled(T: Matrix, size: number): Matrix {
  const present = norm(T.data);
  return present > 0 ? times(size / present, T) : T;
}

function firstTemplate(method: BaseAlignment, X: Matrix[], scaleTemplate: boolean): Matrix {
  if (isSRM(method)) return principalResponse(X, method);
  const size = mean(normsOf(X));
  const average = meanOf(X);
  // Subjects that cancel out leave a mean of rounding error, which is no place to start.
  const T = norm(average.data) < 1e-8 * size ? X[0].clone() : average;
  return scaleTemplate ? rescaled(T, size) : T;
}

/**
 * The template that follows from the aligned subjects A. Least squares alone would shrink it round
 * after round, so it keeps the constraint of generalised Procrustes analysis (Gower, 1975) that
 * the aligned subjects together are as large as the raw ones.
 */
function nextTemplate(
  method: BaseAlignment,
  X: Matrix[],
  A: Matrix[],
  scaleTemplate: boolean,
): Matrix {
  const T = meanOf(A);
  if (scaleTemplate) return rescaled(T, mean(normsOf(isSRM(method) ? A : X)));
  const aligned = norm(normsOf(A));
  return isSRM(method) || aligned === 0 ? T : times(norm(normsOf(X)) / aligned, T);
}

/** The members' template, by parcel. It takes `nIter` fits of each member's parcels. */
export function* buildTemplate(
  methods: readonly BaseAlignment[],
  members: readonly Member[],
  { nIter, scaleTemplate }: TemplateSettings,
): Plan<Matrix[]> {
  const X = methods.map((_, j) => members.map(({ parts }) => parts[j]));
  let template = methods.map((method, j) => firstTemplate(method, X[j], scaleTemplate));
  for (let round = 0; round < nIter; round++) {
    const outputs = yield* fitMembers(methods, members, template, 'output');
    template = methods.map((method, j) => {
      const A = outputs.map((parts) => parts[j]);
      return nextTemplate(method, X[j], A, scaleTemplate);
    });
  }
  return template;
}
