import { type Matrix, option, type OptionsOf, type SparseMatrix } from '@dro/backend';
import {
  checkMemory,
  describeValue,
  filled,
  invalidInput,
  resolveOptions,
} from '@dro/backend/internal';
import { type Domain, Entries } from './domain.ts';
import { type Mask, MaskDomain } from './mask.ts';
import { type Mesh, MeshDomain } from './mesh.ts';

/** Where the voxels lie: a triangle mesh, or a 3-D mask such as an image from `@dro/io`. */
export type Geometry = Mesh | Mask;

/** Checks a user's geometry. */
export function readGeometry(geometry: Geometry): Domain {
  if (typeof geometry === 'object' && geometry !== null) {
    if ('coordinates' in geometry) return new MeshDomain(geometry);
    if ('data' in geometry && 'shape' in geometry) return new MaskDomain(geometry);
  }
  throw invalidInput(
    'A geometry must be a mesh, { coordinates, faces }, or a mask, { data, shape, affine }; ' +
      `got ${describeValue(geometry)}.`,
  );
}

const adjacencyOptions = {
  /** The greatest distance of a neighbour. Without it, neighbours share a mesh's edge or a face. */
  radius: option.number({ min: 0 }),
};

/** Ones on the diagonal and for each pair of neighbours. */
export function getAdjacency(
  geometry: Geometry,
  options?: OptionsOf<typeof adjacencyOptions>,
): SparseMatrix {
  const { radius } = resolveOptions(adjacencyOptions, options);
  const domain = readGeometry(geometry);
  const entries = new Entries();
  let count = 0;
  function add(i: number, j: number): void {
    if (++count % 2 ** 20 === 0) {
      checkMemory(64 * count, `Collecting ${count} pairs of neighbours`, 'Use a smaller radius');
    }
    entries.add(i, j, 1);
  }

  if (radius === undefined) {
    for (let i = 0; i < domain.size; i++) add(i, i);
    domain.edges(add);
    domain.edges((i, j) => add(j, i));
  } else {
    // The radius is included, even where rounding puts a distance just past it.
    domain.within(radius * (1 + 1e-12), add);
  }
  const pattern = entries.toMatrix(domain.size);
  return pattern.withValues(filled(pattern.nnz, 1));
}

/**
 * All distances: along a mesh's edges (`Infinity` between separate pieces), or in straight lines
 * through a mask's affine.
 */
export function getDistances(geometry: Geometry): Matrix {
  const domain = readGeometry(geometry);
  const p = domain.size;
  checkMemory(8 * p * p, `A matrix of ${p} × ${p} distances`, 'Use getAdjacency with a radius');
  return domain.distances();
}
