// The `method` option: an alignment given by name or as an instance.
import { type EstimatorClass, option } from '@dro/backend';
import { describeValue, invalidOption, suggest } from '@dro/backend/internal';
import { FUGWAlignment } from '../transport/fugw.ts';
import { OptimalTransport } from '../transport/optimal-transport.ts';
import { SparseUOT } from '../transport/sparse-uot.ts';
import { SpectralOT } from '../transport/spectral-ot.ts';
import { type BaseAlignment, isAlignment } from './base.ts';
import { Identity } from './identity.ts';
import { ScaledOrthogonalAlignment } from './procrustes.ts';
import { RidgeAlignment } from './ridge.ts';
import { DetSRM } from './srm.ts';

const byName: Record<string, new () => BaseAlignment> = {
  identity: Identity,
  procrustes: ScaledOrthogonalAlignment,
  ridge: RidgeAlignment,
  ot: OptimalTransport,
  sparseuot: SparseUOT,
  sparse_uot: SparseUOT,
  srm: DetSRM,
};

/** Every class that fits a single map. */
export function methodClasses(): EstimatorClass[] {
  return [...new Set(Object.values(byName)), SpectralOT, FUGWAlignment];
}

function checkName(name: string, optionName: string): string {
  if (Object.hasOwn(byName, name.toLowerCase())) return name;
  const names = Object.keys(byName);
  throw invalidOption(
    `${optionName} must be an alignment, or one of ${names.map(describeValue).join(', ')}; ` +
      `got ${describeValue(name)}.${suggest(name, names)}`,
  );
}

/** Declares the option. An instance is copied without its fit. */
export const methodOption = option.custom<string | BaseAlignment>(
  'the name of a method, or an instance such as new Procrustes()',
  (value) => typeof value === 'string' || isAlignment(value),
  (value, name) => (typeof value === 'string' ? checkName(value, name) : value.clone()),
);

/** A new, unfitted instance of the chosen method. */
export function createMethod(choice: string | BaseAlignment): BaseAlignment {
  return typeof choice === 'string' ? new byName[choice.toLowerCase()]() : choice.clone();
}
