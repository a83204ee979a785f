// The columns whose distribution may shift.
import { type Matrix, option } from '@dro/backend';
import { invalidOption, takeColumns } from '@dro/backend/internal';
import { tailShare } from '../model/options.ts';

/** The options that the two variants of CVaR share. */
export const controlOptions = {
  /** The least share of the population that a subpopulation may be. Default 1: no shift. */
  alpha: tailShare,
  /** The columns c that define subpopulations, counted from 0. Default: all. */
  controlName: option.list(option.integer({ min: 0 })),
};

/** Those columns of X. */
export function controlsOf(X: Matrix, columns: number[] | undefined): Matrix {
  if (!columns) return X;
  const bad = columns.findIndex((column) => column >= X.columns);
  if (bad < 0) return takeColumns(X, columns);
  throw invalidOption(
    `controlName[${bad}] is ${columns[bad]}, but X has ${X.columns} columns, counted from 0.`,
  );
}
