// Whole NIfTI images. Files run first index fastest; `data` runs last index fastest.
import { type Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  describeValue,
  entryCount,
  invalidInput,
  resolveOptions,
  toMatrix,
} from '@dro/backend/internal';
import { encodeNumbers, sizeOf, toRowMajor, viewNumbers } from '../arrays/binary.ts';
import { toNdArray } from '../arrays/npy.ts';
import { checkSize, type Input, readStart, type Source, withInput } from '../files/source.ts';
import { writeChunks } from '../files/write-file.ts';
import {
  dataTypes,
  formatHeader,
  headerBytes,
  type NiftiDataType,
  type NiftiHeader,
  parseHeader,
} from './nifti-header.ts';

/** A volume, or a series of volumes. */
export interface NiftiImage {
  /** The scaled values, with the last index running fastest. */
  data: Float64Array;
  shape: number[];
  /** 4 × 4, from voxel indices to world coordinates. */
  affine: Matrix;
  /** Seconds from one volume to the next. */
  repetitionTime?: number;
}

/** An image as a user may hold it. */
export interface NiftiImageLike {
  data: ArrayLike<number>;
  shape: readonly number[];
  affine: MatrixLike;
  repetitionTime?: number;
}

const writeOptions = {
  /** The type of the stored voxels. Default `'float32'`. */
  dataType: option
    .choice(...(Object.keys(dataTypes) as NiftiDataType[]))
    .default('float32')
    .formerly('dtype'),
  /** 1, the default, or 2, which allows an axis longer than 32,767. */
  version: option.choice(1, 2).default(1),
};

/** The options of {@link writeNifti}. */
export type WriteNiftiOptions = OptionsOf<typeof writeOptions>;

function cutShort({ shape, type }: NiftiHeader): Error {
  return invalidInput(
    `The file is cut short: it is too small for ${shape.join(' × ')} voxels of ${sizeOf(type)} bytes.`,
  );
}

/** An image's header, after checking that the file could hold what it claims. */
export async function readHeader(input: Input): Promise<NiftiHeader> {
  const header = parseHeader(await readStart(input, headerBytes));
  if (header.offset + entryCount(header.shape) * sizeOf(header.type) > input.sizeBound)
    throw cutShort(header);
  return header;
}

/** Turns stored values into what they stand for, in place. */
export function rescale(values: Float64Array, { slope, intercept }: NiftiHeader): void {
  if (slope === 1 && intercept === 0) return;
  for (let k = 0; k < values.length; k++) values[k] = values[k] * slope + intercept;
}

/** An image's stored values in the file's order, `count` at a time. Each block overwrites the last. */
export async function* readBlocks(
  input: Input,
  header: NiftiHeader,
  count: number,
): AsyncGenerator<ArrayLike<number>> {
  const { shape, type, littleEndian } = header;
  const block = Buffer.allocUnsafeSlow(count * sizeOf(type));
  let [toSkip, filled, blocksLeft] = [header.offset, 0, entryCount(shape) / count];
  // It reads on to the end, where gzip keeps its checksum.
  for await (const chunk of input.chunks()) {
    let at = Math.min(toSkip, chunk.length);
    toSkip -= at;
    while (at < chunk.length && blocksLeft > 0) {
      const copied = chunk.copy(block, filled, at);
      at += copied;
      filled += copied;
      if (filled < block.length) continue;
      yield viewNumbers(block, type, littleEndian);
      filled = 0;
      blocksLeft--;
    }
  }
  if (blocksLeft > 0) throw cutShort(header);
}

/** Reads a NIfTI-1 or NIfTI-2 image from a `.nii` or `.nii.gz` file. */
export function readNifti(source: Source): Promise<NiftiImage> {
  return withInput(source, async (input) => {
    const header = await readHeader(input);
    const { shape, affine, repetitionTime } = header;
    checkSize(8 * entryCount(shape), `An image of ${shape.join(' × ')} voxels`);
    let data: Float64Array = new Float64Array(0);
    for await (const all of readBlocks(input, header, entryCount(shape)))
      data = toRowMajor(all, shape);
    rescale(data, header);
    return { data, shape, affine, ...(repetitionTime && { repetitionTime }) };
  });
}

/** A user's image, checked. It may share the user's storage. */
export function toImage(like: NiftiImageLike, name: string): NiftiImage {
  const { data, shape } = toNdArray(like, name);
  if (shape.length < 1 || shape.length > 7 || data.length === 0) {
    throw invalidInput(
      `${name} must have 1 to 7 axes, none of them empty; got (${shape.join(', ')}).`,
    );
  }
  const { repetitionTime } = like;
  if (repetitionTime !== undefined && !(Number.isFinite(repetitionTime) && repetitionTime > 0)) {
    throw invalidInput(
      `${name}.repetitionTime must be positive; got ${describeValue(repetitionTime)}.`,
    );
  }
  const affine = toMatrix(like.affine, `${name}.affine`, { rows: 4, columns: 4 });
  return { data, shape, affine, repetitionTime };
}

function checkFits(data: Float64Array, dataType: NiftiDataType): void {
  const bits = 8 * sizeOf(dataTypes[dataType][1]);
  const [least, limit] =
    dataType[0] === 'u' ? [0, 2 ** bits] : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
  const fits = dataType.startsWith('float')
    ? (value: number) =>
        bits === 64 || Number.isFinite(Math.fround(value)) === Number.isFinite(value)
    : (value: number) =>
        Number.isInteger(value) && value >= least && value < limit && Math.abs(value) <= 2 ** 53;
  const bad = data.findIndex((value) => !fits(value));
  if (bad >= 0)
    throw invalidInput(`image.data[${bad}] is ${data[bad]}, which ${dataType} cannot hold.`);
}

/** Writes an image, gzipped if the path ends in `.gz`. A value that the type cannot hold is refused. */
export async function writeNifti(
  path: string,
  image: NiftiImageLike,
  options?: WriteNiftiOptions,
): Promise<void> {
  const { dataType, version } = resolveOptions(writeOptions, options);
  const checked = toImage(image, 'image');
  const { data, shape, affine } = checked;
  if (version === 1 && shape.some((length) => length > 32767)) {
    throw invalidInput(
      `NIfTI-1 cannot hold shape ${shape.join(' × ')}. Set the version option to 2.`,
    );
  }
  if (affine.row(3).some((entry, j) => Math.abs(entry - (j === 3 ? 1 : 0)) > 1e-9)) {
    throw invalidInput(
      `image.affine must end in the row 0, 0, 0, 1; got ${affine.row(3).join(', ')}.`,
    );
  }
  checkFits(data, dataType);
  function* chunks(): Generator<Buffer> {
    yield formatHeader(checked, dataType, version);
    // Row-major order is the file's order with the axes reversed.
    const stored = toRowMajor(data, shape.toReversed());
    for (let at = 0; at < stored.length; at += 1 << 16) {
      yield encodeNumbers(stored.subarray(at, at + (1 << 16)), dataTypes[dataType][1]);
    }
  }
  await writeChunks(path, chunks());
}
