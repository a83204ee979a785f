// Between images and samples × voxels matrices. A mask's voxels are its nonzero, non-NaN entries,
// taken with the last index running fastest.
import { Matrix, type MatrixLike } from '@dro/backend';
import { entryCount, invalidInput, range, toMatrix, warn } from '@dro/backend/internal';
import { checkSize, isSource, type Source, withInput } from '../files/source.ts';
import {
  type NiftiImage,
  type NiftiImageLike,
  readBlocks,
  readHeader,
  readNifti,
  rescale,
  toImage,
} from './nifti.ts';

interface Grid {
  shape: number[];
  affine: Matrix;
}

interface Mask extends Grid {
  /** Indices into the mask's `data`. */
  voxels: Int32Array;
}

/** The three spatial sizes of a shape. */
function spaceOf([x, y = 1, z = 1]: number[]): number[] {
  return [x, y, z];
}

function checkOneVolume({ shape }: Grid, name: string): void {
  if (entryCount(shape.slice(3)) === 1) return;
  throw invalidInput(`The ${name} must be a 3-D image; its shape is ${shape.join(' × ')}.`);
}

function toMask(like: NiftiImageLike): Mask {
  const { data, shape, affine } = toImage(like, 'mask');
  checkOneVolume({ shape, affine }, 'mask');
  const voxels = range(0, data.length).filter((k) => Boolean(data[k]));
  if (voxels.length === 0) throw invalidInput('The mask is empty: every voxel is 0 or NaN.');
  return { shape: spaceOf(shape), affine, voxels };
}

async function openMask(mask: NiftiImageLike | Source): Promise<Mask> {
  return toMask(isSource(mask) ? await readNifti(mask) : mask);
}

function checkSameGrid(image: Grid, mask: Grid): void {
  const [own, wanted] = [spaceOf(image.shape), mask.shape].map((shape) => shape.join(' × '));
  const advice = 'Resample one onto the other first.';
  if (own !== wanted) {
    throw invalidInput(`The image has shape ${own}, but the mask has ${wanted}. ${advice}`);
  }
  if (image.affine.data.every((entry, k) => Math.abs(entry - mask.affine.data[k]) <= 1e-3)) return;
  const show = ({ affine }: Grid): string =>
    JSON.stringify(affine.to2DArray().map((row) => row.map((entry) => Number(entry.toFixed(4)))));
  throw invalidInput(
    `The image has affine ${show(image)}, but the mask has ${show(mask)}. ${advice}`,
  );
}

function zeroNaNs(values: Float64Array): void {
  let count = 0;
  for (let k = 0; k < values.length; k++) {
    if (!Number.isNaN(values[k])) continue;
    values[k] = 0;
    count++;
  }
  if (count === 0) return;
  const were = count === 1 ? 'value inside the mask was' : 'values inside the mask were';
  warn('DEGENERATE_DATA', `${count} NaN ${were} read as 0.`);
}

/**
 * The voxels of an image that lie in a mask, as samples × voxels. Only one whole volume is in
 * memory at a time. NaN becomes 0, with a warning.
 */
export async function readMasked(source: Source, mask: NiftiImageLike | Source): Promise<Matrix> {
  const grid = await openMask(mask);
  const [nx, ny, nz] = grid.shape;
  const stored = grid.voxels.map((k) => {
    const [x, y, z] = [Math.floor(k / (ny * nz)), Math.floor(k / nz) % ny, k % nz];
    return x + nx * (y + ny * z);
  });
  const series = await withInput(source, async (input) => {
    const header = await readHeader(input);
    checkSameGrid(header, grid);
    if (entryCount(header.shape.slice(4)) > 1) {
      throw invalidInput(`The image must be 3-D or 4-D; its shape is ${header.shape.join(' × ')}.`);
    }
    const samples = header.shape[3] ?? 1;
    checkSize(8 * samples * stored.length, `A series of ${samples} × ${stored.length} values`);
    const matrix = new Matrix(samples, stored.length);
    let t = 0;
    for await (const volume of readBlocks(input, header, nx * ny * nz)) {
      const sample = matrix.row(t++);
      for (let v = 0; v < stored.length; v++) sample[v] = volume[stored[v]];
      rescale(sample, header);
    }
    return matrix;
  });
  zeroNaNs(series.data);
  return series;
}

/** The integer label of each voxel in a mask. By default, the label image is its own mask. */
export async function readLabels(
  source: Source,
  mask?: NiftiImageLike | Source,
): Promise<Int32Array> {
  const image = await readNifti(source);
  checkOneVolume(image, 'label image');
  const grid = await openMask(mask ?? image);
  checkSameGrid(image, grid);
  const labels = Float64Array.from(grid.voxels, (k) => image.data[k]);
  zeroNaNs(labels);
  const bad = labels.find((label) => label !== (label | 0));
  if (bad !== undefined) {
    throw invalidInput(
      `The label image holds ${bad}; labels must be 32-bit integers. If it was resampled, do that ` +
        'again by nearest neighbour.',
    );
  }
  return Int32Array.from(labels);
}

/** A samples × voxels matrix as a 4-D image, which is zero outside the mask. */
export function unmask(X: MatrixLike, mask: NiftiImageLike): NiftiImage {
  const { shape, affine, voxels } = toMask(mask);
  const { data, rows } = toMatrix(X, 'X', { columns: voxels.length, allowNonFinite: true });
  const image = new Matrix(entryCount(shape), rows).data;
  for (let t = 0; t < rows; t++) {
    for (let v = 0; v < voxels.length; v++)
      image[voxels[v] * rows + t] = data[t * voxels.length + v];
  }
  return { data: image, shape: [...shape, rows], affine: affine.clone() };
}
