// GIFTI: XML that holds arrays of values on the vertices of a surface.
import { Matrix } from '@dro/backend';
import { describeValue, entryCount, invalidInput, isCount, warn } from '@dro/backend/internal';
import { unzipSync } from 'node:zlib';
import { decodeNumbers, type ElementType, sizeOf, toRowMajor } from '../arrays/binary.ts';
import { readText } from '../files/encoding.ts';
import { checkSize, type Input, type Source, withInput } from '../files/source.ts';
import { type Attributes, walkXml } from '../files/xml.ts';
import { dataTypes, type NiftiDataType } from './nifti-header.ts';

/** A triangle mesh. */
export interface GiftiSurface {
  /** vertices × 3, as stored: no transform is applied. */
  coordinates: Matrix;
  /** triangles × 3 vertex indices, counted from 0. */
  faces: Matrix;
}

interface DataArray {
  intent: string;
  values: Matrix;
}

function unexpected(name: string, value: unknown): Error {
  return invalidInput(`A GIFTI array has ${name} ${describeValue(value)}, which cannot be read.`);
}

function parseAscii(text: string, type: ElementType): Float64Array {
  return Float64Array.from(text.match(/\S+/g) ?? [], (word) => {
    const value = Number(word.replace(/^([+-]?)inf$/i, '$1Infinity'));
    if (Number.isNaN(value) && !/^[+-]?nan$/i.test(word)) throw unexpected('the value', word);
    if (type[0] !== 'f' && !Number.isInteger(value)) throw unexpected('the integer', word);
    return type === 'f4' ? Math.fround(value) : value;
  });
}

function decodeValues(
  text: string,
  attributes: Attributes,
  type: ElementType,
  count: number,
): Float64Array {
  const { Encoding: encoding = '', Endian: endian = 'LittleEndian' } = attributes;
  if (/^(ExternalFileBinary|GIFTI_ENCODING_EXTBIN)$/.test(encoding)) {
    throw invalidInput(
      'The data is in an external file, which is never opened. Save it inside the GIFTI file.',
    );
  }
  if (/^(GIFTI_ENCODING_)?ASCII$/.test(encoding)) return parseAscii(text, type);
  const zipped = /^(GZipBase64Binary|GIFTI_ENCODING_B64GZ)$/.test(encoding);
  if (!zipped && !/^(Base64Binary|GIFTI_ENCODING_B64BIN)$/.test(encoding))
    throw unexpected('Encoding', encoding);
  if (!/^((Little|Big)Endian|GIFTI_ENDIAN_(LITTLE|BIG))$/.test(endian))
    throw unexpected('Endian', endian);
  if (/[^\w+/=\s]/.test(text))
    throw invalidInput('A GIFTI array is damaged: its data is not base64.');

  const length = count * sizeOf(type);
  let bytes = Buffer.from(text, 'base64');
  try {
    if (zipped) bytes = unzipSync(bytes, { maxOutputLength: length + 1 });
  } catch {
    throw invalidInput(`A GIFTI array is damaged: its data does not inflate to ${length} bytes.`);
  }
  if (bytes.length !== length) {
    throw invalidInput(`A GIFTI array has ${bytes.length} bytes; its dimensions need ${length}.`);
  }
  return decodeNumbers(bytes, type, /little/i.test(endian));
}

/** `used` is the memory that the earlier arrays take. */
function decodeArray(text: string, attributes: Attributes, used: number): DataArray {
  const {
    Intent = '',
    DataType = '',
    Dimensionality,
    ArrayIndexingOrder: order = 'RowMajorOrder',
  } = attributes;
  const name = DataType.replace('NIFTI_TYPE_', '').toLowerCase() as NiftiDataType;
  if (!Object.hasOwn(dataTypes, name)) throw unexpected('DataType', DataType);
  if (Dimensionality !== '1' && Dimensionality !== '2')
    throw unexpected('Dimensionality', Dimensionality);
  if (!/^(Row|Column)MajorOrder$/.test(order)) throw unexpected('ArrayIndexingOrder', order);
  const shape = [Number(attributes.Dim0), Dimensionality === '2' ? Number(attributes.Dim1) : 1];
  if (!shape.every((size) => isCount(size) && size > 0)) throw unexpected('dimensions', shape);

  const count = entryCount(shape);
  checkSize(used + 8 * count, "The file's content");
  const values = decodeValues(text, attributes, dataTypes[name][1], count);
  if (values.length !== count) {
    throw invalidInput(`A GIFTI array has ${values.length} values; its dimensions need ${count}.`);
  }
  const data = order === 'RowMajorOrder' ? values : toRowMajor(values, shape);
  return {
    intent: Intent.replace('NIFTI_INTENT_', ''),
    values: new Matrix(shape[0], shape[1], data),
  };
}

async function readArrays(input: Input): Promise<DataArray[]> {
  const document = await readText(input);
  if (!document.includes('<GIFTI')) throw invalidInput('This is not a GIFTI file.');
  const arrays: DataArray[] = [];
  let [attributes, data, used]: [Attributes, string, number] = [{}, '', 0];
  walkXml(document, {
    open(name, own) {
      if (name === 'DataArray') [attributes, data] = [own, ''];
    },
    close(name, text) {
      if (name === 'Data') data = text;
      if (name !== 'DataArray') return;
      const array = decodeArray(data, attributes, used);
      used += array.values.data.byteLength;
      arrays.push(array);
    },
  });
  return arrays;
}

/** Reads the mesh of a GIFTI surface file. A triangle that names no vertex is kept, with a warning. */
export function readGiftiSurface(source: Source): Promise<GiftiSurface> {
  return withInput(source, async (input) => {
    const arrays = await readArrays(input);
    const [coordinates, faces] = ['POINTSET', 'TRIANGLE'].map((wanted) => {
      const found = arrays.filter(({ intent }) => intent === wanted);
      if (found.length === 1 && found[0].values.columns === 3) return found[0].values;
      throw invalidInput(`This is not a surface: it needs one ${wanted} array, of three columns.`);
    });
    const bad = faces.data.find((vertex) => !isCount(vertex) || vertex >= coordinates.rows);
    if (bad !== undefined) {
      warn(
        'DEGENERATE_DATA',
        `A triangle names vertex ${bad}, but there are ${coordinates.rows}, counted from 0.`,
      );
    }
    return { coordinates, faces };
  });
}

/** Reads GIFTI data as samples × vertices, from one array per sample or one vertices × samples array. */
export function readGiftiSeries(source: Source): Promise<Matrix> {
  return withInput(source, async (input) => {
    const all = await readArrays(input);
    if (all.some(({ intent }) => intent === 'NODE_INDEX')) {
      throw invalidInput(
        'The file lists only some vertices (NODE_INDEX). Save a value for every vertex.',
      );
    }
    const arrays = all
      .filter(({ intent }) => intent !== 'POINTSET' && intent !== 'TRIANGLE')
      .map(({ values }) => values);
    if (arrays.length === 0) {
      throw invalidInput('The file holds no data on vertices. For a mesh, use readGiftiSurface.');
    }
    if (arrays.length === 1) return arrays[0].transpose();
    const series = new Matrix(arrays.length, arrays[0].rows);
    arrays.forEach(({ rows, columns, data }, t) => {
      if (rows !== series.columns || columns !== 1) {
        throw invalidInput(
          `Array ${t + 1} is ${rows} × ${columns}; expected a sample of ${series.columns} vertices.`,
        );
      }
      series.row(t).set(data);
    });
    return series;
  });
}
