// NumPy's array files, as numpy.lib.format describes them.
import { type MatrixLike } from '@dro/backend';
import {
  allocate,
  describeValue,
  entryCount,
  invalidInput,
  isArrayLike,
  isCount,
  readMatrix,
  readVector,
} from '@dro/backend/internal';
import {
  asBuffer,
  checkSize,
  type Input,
  readAll,
  readStart,
  type Source,
  withInput,
} from '../files/source.ts';
import { writeChunks } from '../files/write-file.ts';
import { type Archive, isZip, openZip } from '../files/zip.ts';
import {
  decodeNumbers,
  type ElementType,
  elementTypes,
  encodeNumbers,
  isNative,
  type NdArray,
  sizeOf,
} from './binary.ts';

const magic = '\x93NUMPY';

const refusedKinds: Record<string, string> = {
  O: 'Python objects, which are pickled and never opened',
  c: 'complex numbers',
  U: 'text',
  S: 'text',
  M: 'dates',
  m: 'durations',
};

/** Whether the bytes begin like an NPY file. */
export function isNpy(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, magic.length) === magic;
}

/** The header is a Python dictionary. It is matched as text, never evaluated. */
function parseHeader(text: string): { descr: string; fortran: boolean; shape: number[] } {
  if (/['"]descr['"]\s*:\s*\[/.test(text)) {
    throw invalidInput('The array has named fields. Save a plain array of numbers.');
  }
  const descr = /['"]descr['"]\s*:\s*['"]([^'"]{1,40})['"]/.exec(text)?.[1];
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const sizes = /['"]shape['"]\s*:\s*\(([^)]{0,2000})\)/.exec(text)?.[1].trim().split(',');
  if (sizes?.at(-1) === '') sizes.pop();
  if (!descr || !order || !sizes?.every((size) => /^\d+L?$/.test(size.trim()))) {
    throw invalidInput(`The NPY header is damaged: ${describeValue(text)}.`);
  }
  return { descr, fortran: order === 'True', shape: sizes.map((size) => parseInt(size)) };
}

/** What a file holds: `length` bytes of data, from `start` on. */
interface Layout {
  type: ElementType;
  littleEndian: boolean;
  fortran: boolean;
  shape: number[];
  start: number;
  length: number;
}

function layoutOf(bytes: Buffer): Layout {
  if (!isNpy(bytes) || bytes.length < 12) {
    const hint = isZip(bytes) ? ' It is an archive: use readNpz.' : '';
    throw invalidInput(`This is not an NPY file.${hint}`);
  }
  const version = bytes[6];
  if (version < 1 || version > 3) throw invalidInput(`NPY version ${version} cannot be read.`);
  const lengthSize = version === 1 ? 2 : 4;
  const start = 8 + lengthSize + bytes.readUIntLE(8, lengthSize);
  const { descr, fortran, shape } = parseHeader(bytes.toString('latin1', 8 + lengthSize, start));

  const type = descr.replace(/^[<>|=]/, '') as ElementType;
  if (!Object.hasOwn(elementTypes, type)) {
    throw invalidInput(
      `The array holds ${refusedKinds[type[0]] ?? `the type '${descr}'`}; expected booleans, ` +
        'integers, or floats of up to 64 bits.',
    );
  }
  const count = entryCount(shape);
  checkSize(8 * count, `An array of shape (${shape.join(', ')})`);
  const length = count * sizeOf(type);
  return { type, littleEndian: descr[0] !== '>', fortran, shape, start, length };
}

function parseNpy(bytes: Buffer): NdArray {
  const { type, littleEndian, fortran, shape, start, length } = layoutOf(bytes);
  const found = bytes.length - start;
  if (found !== length) {
    const several = found > length && isNpy(bytes.subarray(start + length));
    throw invalidInput(
      several
        ? 'The file holds several arrays in a row. Save them with numpy.savez.'
        : `The file is damaged or cut short: shape (${shape.join(', ')}) needs ${length} bytes ` +
            `of data; found ${Math.max(found, 0)}.`,
    );
  }
  const data = decodeNumbers(bytes.subarray(start), type, littleEndian, fortran ? shape : []);
  return { data, shape };
}

/** No header of a plain array is longer. */
const longestHeader = 1 << 17;

/** The array in an NPY file. If it is stored as we hold it, it is read straight into place. */
export async function loadNpy(input: Input): Promise<NdArray> {
  if (input.readInto) {
    const head = await readStart(input, longestHeader);
    const { type, littleEndian, fortran, shape, start, length } = layoutOf(head);
    const isAsHeld = type === 'f8' && isNative(8, littleEndian) && !fortran;
    if (isAsHeld && start + length === input.sizeBound) {
      const data = allocate(length / 8, 1);
      if ((await input.readInto(asBuffer(data), start)) === length) return { data, shape };
    }
  }
  return parseNpy(await readAll(input));
}

/** The arrays of an NPZ archive by name. Calling one reads it. */
export function arraysOf(archive: Archive): Map<string, () => NdArray> {
  const entries = [...archive].filter(([name]) => name.endsWith('.npy'));
  if (entries.length === 0 && archive.size > 0) {
    throw invalidInput(
      'The ZIP archive holds neither NumPy arrays nor a workbook. Unpack it first.',
    );
  }
  return new Map(entries.map(([name, content]) => [name.slice(0, -4), () => parseNpy(content())]));
}

/** Reads a NumPy `.npy` file of any real type. The data is row-major, whatever the file's order. */
export function readNpy(source: Source): Promise<NdArray> {
  return withInput(source, loadNpy);
}

/** Reads every array of a NumPy `.npz` file, as {@link readNpy} does. */
export function readNpz(source: Source): Promise<Record<string, NdArray>> {
  return withInput(source, async (input) => {
    const bytes = await readAll(input);
    if (!isZip(bytes)) {
      throw invalidInput(`This is not an NPZ file.${isNpy(bytes) ? ' Use readNpy.' : ''}`);
    }
    let total = 0;
    const arrays = [...arraysOf(openZip(bytes))].map(([name, read]) => {
      const array = read();
      checkSize((total += array.data.byteLength), "The archive's content");
      return [name, array];
    });
    return Object.fromEntries(arrays);
  });
}

/** A user's `{ data, shape }`, checked. It may share the user's storage. */
export function toNdArray(like: unknown, name: string): NdArray {
  const { data, shape } = (like ?? {}) as Record<string, unknown>;
  if (!Array.isArray(shape) || !shape.every(isCount)) {
    throw invalidInput(`${name}.shape must be a list of sizes; got ${describeValue(shape)}.`);
  }
  const values = readVector(data, `${name}.data`);
  if (values.length === entryCount(shape)) return { data: values, shape: [...shape] };
  throw invalidInput(
    `${name} has shape ${shape.join(' × ')}, so needs ${entryCount(shape)} numbers; ` +
      `got ${values.length}.`,
  );
}

function toArray(like: unknown): NdArray {
  const { shape } = (like ?? {}) as { shape?: unknown };
  if (Array.isArray(shape) && shape.length !== 2) return toNdArray(like, 'array');
  if (isArrayLike(like) && !isArrayLike(like[0])) {
    return { data: readVector(like, 'array'), shape: [like.length] };
  }
  const { data, rows, columns } = readMatrix(like, 'array');
  return { data, shape: [rows, columns] };
}

/** Writes a matrix, a vector or a `{ data, shape }` of any rank as a float64 `.npy` file. */
export async function writeNpy(path: string, array: MatrixLike | ArrayLike<number>): Promise<void> {
  const { data, shape } = toArray(array);
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '<f8', 'fortran_order': False, 'shape': (${sizes}), }`;
  // The data starts at a multiple of 64 bytes.
  const header = Buffer.alloc(64 * Math.ceil((11 + fields.length) / 64), ' ');
  header.write(`${magic}\x01\x00\x00\x00${fields}`, 'latin1');
  header.writeUInt16LE(header.length - 10, 8);
  header.write('\n', header.length - 1);
  function* chunks(): Generator<Buffer> {
    yield header;
    for (let at = 0; at < data.length; at += 1 << 16) {
      yield encodeNumbers(data.subarray(at, at + (1 << 16)), 'f8');
    }
  }
  await writeChunks(path, chunks());
}
