import { Matrix, option, type OptionsOf, withBackend } from '@dro/backend';
import {
  backendOptions,
  invalidInput,
  leadingSigns,
  resolveOptions,
  scaleColumns,
  scaleRows,
  solverOptions,
} from '@dro/backend/internal';
import { components } from './domain.ts';
import { type Geometry, readGeometry } from './geometry.ts';
import { lowestModes, type NullSpace } from './lowest-modes.ts';

const options = {
  /** The number of modes. */
  k: option.integer({ min: 1 }).required(),
  ...solverOptions,
  maxIterations: solverOptions.maxIterations.default(200),
  tolerance: solverOptions.tolerance.default(1e-9),
  ...backendOptions,
};

/** The options of {@link getLaplacianEmbedding}. */
export type EmbeddingOptions = OptionsOf<typeof options> & { k: number };

/** The null space of M^-½·L·M^-½: on each connected component, M^½ times a constant. */
function constantModes(mass: Float64Array, labels: Int32Array, count: number): NullSpace {
  const totals = new Float64Array(count);
  labels.forEach((label, i) => (totals[label] += mass[i]));
  const unit = mass.map((own, i) => (own > 0 ? Math.sqrt(own / totals[labels[i]]) : 1));
  return {
    dimension: count,
    remove({ data, columns: width }) {
      const parts = new Matrix(count, width).data;
      labels.forEach((label, i) => {
        for (let c = 0; c < width; c++) parts[label * width + c] += unit[i] * data[i * width + c];
      });
      labels.forEach((label, i) => {
        for (let c = 0; c < width; c++) data[i * width + c] -= unit[i] * parts[label * width + c];
      });
    },
  };
}

/**
 * The k lowest eigenmodes of a geometry, Lv = λMv with vᵀMv = 1, as the rows of `evecs`. The
 * constant mode of each connected component is left out, and a vertex in no triangle gets zeros.
 */
export function getLaplacianEmbedding(
  geometry: Geometry,
  settings: EmbeddingOptions,
): { evecs: Matrix; eigenvalues: Float64Array } {
  const { k, backend, ...limits } = resolveOptions(options, settings);
  return withBackend(backend, () => {
    const { stiffness, mass } = readGeometry(geometry).laplacian();
    const { labels, count } = components(stiffness);
    if (k > mass.length - count) {
      throw invalidInput(
        `k is ${k}, but a geometry of ${mass.length} points in ${count} connected ` +
          `${count === 1 ? 'piece' : 'pieces'} has only ${mass.length - count} non-constant modes.`,
      );
    }
    const inverseRoot = mass.map((own) => (own > 0 ? 1 / Math.sqrt(own) : 0));
    const S = stiffness.withValues(stiffness.values.slice());
    S.forEach((value, i, j, at) => (S.values[at] = value * (inverseRoot[i] * inverseRoot[j])));

    const { values, vectors } = lowestModes(S, k, constantModes(mass, labels, count), limits);
    const modes = scaleRows(vectors, inverseRoot);
    return { evecs: scaleColumns(modes, leadingSigns(modes)).transpose(), eigenvalues: values };
  });
}
