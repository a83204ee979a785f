// Hands the same numbers to both sides: a JSON manifest, with each array in a raw float64 file.
import { isMatrix, Matrix } from '@dro/backend';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes a workload's data into `folder`. Returns the size of its arrays, in bytes. */
export function writeData(folder, data) {
  let [count, bytes] = [0, 0];
  function describe(key, converted) {
    const value = this[key];
    if (!isMatrix(value) && !ArrayBuffer.isView(value)) return converted;
    const numbers = isMatrix(value) ? value.data : Float64Array.from(value);
    const file = `${count++}.f64`;
    writeFileSync(join(folder, file), numbers);
    bytes += numbers.byteLength;
    return { file, shape: isMatrix(value) ? [value.rows, value.columns] : [value.length] };
  }
  writeFileSync(join(folder, 'data.json'), JSON.stringify(data, describe));
  return bytes;
}

/** Reads it back. Every vector becomes a `Float64Array`. */
export function readData(folder) {
  return JSON.parse(readFileSync(join(folder, 'data.json'), 'utf8'), (_, value) => {
    if (!value?.file || !value.shape) return value;
    const { buffer, byteOffset, length } = readFileSync(join(folder, value.file));
    const numbers = new Float64Array(buffer, byteOffset, length / 8);
    return value.shape.length === 2 ? new Matrix(...value.shape, numbers) : numbers;
  });
}
