// The header of a single-file NIfTI image, after nifti1.h and nifti2.h.
import { Matrix } from '@dro/backend';
import { invalidInput } from '@dro/backend/internal';
import { decodeNumbers, type ElementType, encodeNumbers, sizeOf } from '../arrays/binary.ts';

/** What a header says. */
export interface NiftiHeader {
  shape: number[];
  type: ElementType;
  littleEndian: boolean;
  /** Where the data starts. */
  offset: number;
  slope: number;
  intercept: number;
  affine: Matrix;
  repetitionTime?: number;
}

/** NIfTI's code, and ours, for each type that can be read and written. */
export const dataTypes = {
  uint8: [2, 'u1'],
  int8: [256, 'i1'],
  uint16: [512, 'u2'],
  int16: [4, 'i2'],
  uint32: [768, 'u4'],
  int32: [8, 'i4'],
  uint64: [1280, 'u8'],
  int64: [1024, 'i8'],
  float32: [16, 'f4'],
  float64: [64, 'f8'],
} as const;

/** The name of a type of voxel. */
export type NiftiDataType = keyof typeof dataTypes;

type Field = readonly [offset: number, type: ElementType, count: number];

/** Each field in version 1, then in version 2. */
const fields = {
  size: [
    [0, 'i4', 1],
    [0, 'i4', 1],
  ],
  dim: [
    [40, 'i2', 8],
    [16, 'i8', 8],
  ],
  intent: [
    [68, 'i2', 1],
    [504, 'i4', 1],
  ],
  typeAndBits: [
    [70, 'i2', 2],
    [12, 'i2', 2],
  ],
  pixdim: [
    [76, 'f4', 8],
    [104, 'f8', 8],
  ],
  offset: [
    [108, 'f4', 1],
    [168, 'i8', 1],
  ],
  scaling: [
    [112, 'f4', 2],
    [176, 'f8', 2],
  ],
  units: [
    [123, 'u1', 1],
    [500, 'i4', 1],
  ],
  formCodes: [
    [252, 'i2', 2],
    [344, 'i4', 2],
  ],
  qform: [
    [256, 'f4', 6],
    [352, 'f8', 6],
  ],
  sform: [
    [280, 'f4', 12],
    [400, 'f8', 12],
  ],
} satisfies Record<string, [Field, Field]>;

const versions = [
  { size: 348, magicAt: 344, magic: 'n+1\0', epsilon: 2 ** -23 },
  { size: 540, magicAt: 4, magic: 'n+2\0\r\n\x1a\n', epsilon: 2 ** -52 },
];

/** Enough bytes for the header of either version. */
export const headerBytes = 540;

/** Units of time per second, by their code. Code 0 is unknown, and taken as seconds. */
const perSecond: Record<number, number | undefined> = { 0: 1, 8: 1, 16: 1e3, 24: 1e6 };

/** The affine of a unit quaternion (a, b, c, d), voxel sizes and an origin. */
function quaternionAffine(qform: Float64Array, pixdim: Float64Array, epsilon: number): number[] {
  const [b, c, d, ...origin] = qform;
  const rest = 1 - b * b - c * c - d * d;
  if (rest < -3 * epsilon) throw invalidInput("The header's quaternion is longer than 1.");
  const a = rest < 3 * epsilon ? 0 : Math.sqrt(rest);
  const s = 2 / (a * a + b * b + c * c + d * d);
  const rotation = [
    [1 - s * (c * c + d * d), s * (b * c - a * d), s * (b * d + a * c)],
    [s * (b * c + a * d), 1 - s * (b * b + d * d), s * (c * d - a * b)],
    [s * (b * d - a * c), s * (c * d + a * b), 1 - s * (b * b + c * c)],
  ];
  const sizes = voxelSizes(pixdim);
  if (pixdim[0] === -1) sizes[2] *= -1;
  return rotation.flatMap((row, i) => [...row.map((entry, j) => entry * sizes[j]), origin[i]]);
}

/** Old converters leave sizes negative or zero. */
function voxelSizes(pixdim: Float64Array): number[] {
  return [1, 2, 3].map((axis) => Math.abs(pixdim[axis]) || 1);
}

/** The affine of an image with no orientation: x flipped, and the origin at the centre. */
function centredAffine(shape: number[], pixdim: Float64Array): number[] {
  return voxelSizes(pixdim).flatMap((size, axis) => {
    const step = (axis < shape.length ? size : 1) * (axis === 0 ? -1 : 1);
    const row = [0, 0, 0, (step * (1 - (shape[axis] ?? 1))) / 2];
    row[axis] = step;
    return row;
  });
}

/** Reads the header at the start of a file. */
export function parseHeader(bytes: Buffer): NiftiHeader {
  const sizes = bytes.length < 4 ? [] : [bytes.readInt32LE(0), bytes.readInt32BE(0)];
  const v = versions.findIndex(({ size }) => sizes.includes(size));
  if (v < 0)
    throw invalidInput('This is not a NIfTI image: its header size is neither 348 nor 540.');
  const { size, magicAt, magic, epsilon } = versions[v];
  if (bytes.length < size) throw invalidInput('The NIfTI header is cut short.');
  const found = bytes.toString('latin1', magicAt, magicAt + 4);
  if (found !== magic.slice(0, 4)) {
    throw invalidInput(
      /^(ni[12]\0|\0{4})$/.test(found)
        ? 'This is the header of a .hdr and .img pair. Convert the pair to a single .nii file.'
        : 'This is not a NIfTI image: its magic string is wrong.',
    );
  }
  const littleEndian = sizes[0] === size;
  function field(name: keyof typeof fields): Float64Array {
    const [at, type, count] = fields[name][v];
    return decodeNumbers(bytes.subarray(at, at + count * sizeOf(type)), type, littleEndian);
  }

  const [intent] = field('intent');
  if (intent >= 3000 && intent < 3100)
    throw invalidInput('This is a CIFTI file, which cannot be read.');
  const [rank, ...dim] = field('dim');
  const shape = dim.slice(0, rank);
  if (rank < 1 || rank > 7 || shape.some((length) => length < 1)) {
    throw invalidInput(`The header's dimensions are impossible: ${[rank, ...dim].join(', ')}.`);
  }
  const [code] = field('typeAndBits');
  const type = Object.values(dataTypes).find(([known]) => known === code)?.[1];
  if (!type) {
    const kind = [32, 1792, 2048].includes(code)
      ? 'complex'
      : [128, 2304].includes(code)
        ? 'RGB'
        : `of type ${code}`;
    throw invalidInput(`The voxels are ${kind}; expected integers, float32 or float64.`);
  }
  const [offset] = field('offset');
  if (!Number.isSafeInteger(offset) || (offset < size && offset !== 0)) {
    throw invalidInput(`The header puts the data at byte ${offset}, which is impossible.`);
  }
  let [slope, intercept] = field('scaling');
  if (slope === 0 || !Number.isFinite(slope)) [slope, intercept] = [1, 0];
  if (!Number.isFinite(intercept)) throw invalidInput(`The header's scl_inter is ${intercept}.`);

  const pixdim = field('pixdim');
  const [qformCode, sformCode] = field('formCodes');
  const rows =
    sformCode > 0
      ? field('sform')
      : qformCode > 0
        ? quaternionAffine(field('qform'), pixdim, epsilon)
        : centredAffine(shape, pixdim);
  // Adding 0 turns −0 into 0.
  const affine = new Matrix(
    4,
    4,
    [...rows, 0, 0, 0, 1].map((entry) => entry + 0),
  );
  if (!affine.data.every(Number.isFinite)) throw invalidInput("The header's affine is not finite.");

  const time = pixdim[4] / (perSecond[field('units')[0] & 0x38] ?? NaN);
  const timing = rank > 3 && time > 0 && time < Infinity ? { repetitionTime: time } : {};
  return {
    shape,
    type,
    littleEndian,
    offset: offset || size + 4,
    slope,
    intercept,
    affine,
    ...timing,
  };
}

/** A little-endian header, with the four bytes that say that no extension follows. */
export function formatHeader(
  { shape, affine, repetitionTime }: Pick<NiftiHeader, 'shape' | 'affine' | 'repetitionTime'>,
  dataType: NiftiDataType,
  version: 1 | 2,
): Buffer {
  const { size, magicAt, magic } = versions[version - 1];
  const bytes = Buffer.alloc(size + 4);
  function set(name: keyof typeof fields, values: ArrayLike<number>): void {
    const [at, type] = fields[name][version - 1];
    encodeNumbers(Float64Array.from(values), type).copy(bytes, at);
  }
  const [code, type] = dataTypes[dataType];
  const sizes = [0, 1, 2].map((axis) => Math.hypot(...affine.column(axis)));
  const [millimetres, seconds] = [2, 8];
  bytes.write(magic, magicAt, 'latin1');
  set('size', [size]);
  set('dim', [shape.length, ...shape, 1, 1, 1, 1, 1, 1].slice(0, 8));
  set('typeAndBits', [code, 8 * sizeOf(type)]);
  set('pixdim', [1, ...sizes, repetitionTime ?? 0, 1, 1, 1]);
  set('offset', [bytes.length]);
  set('scaling', [1, 0]);
  set('units', [millimetres | (repetitionTime ? seconds : 0)]);
  set('formCodes', [0, 2]);
  set('sform', affine.data.subarray(0, 12));
  return bytes;
}
