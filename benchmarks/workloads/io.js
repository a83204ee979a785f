import { sum } from '@dro/backend/internal';
import { readTable } from '@dro/io';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { sized } from '../generators.js';

const columns = 20;

/** Writes a file of a million rows, and gives its path. */
function writeRows(folder, size, delimiter, cell) {
  const path = join(folder, 'table.csv');
  const line = (entry) => Array.from({ length: columns }, (_, j) => entry(j)).join(delimiter);
  let lines = [line((j) => `x${j}`)];
  for (let left = sized(1e6, size); left > 0; left--) {
    lines.push(line(cell));
    if (lines.length < 1e4 && left > 1) continue;
    appendFileSync(path, `${lines.join('\n')}\n`);
    lines = [];
  }
  return { path };
}

const reading = {
  peer: 'pandas',
  target: 1 / 3,
  largestSize: 1,
  run: ({ path }) => readTable(path),
  answer: (table) =>
    table.columns
      .filter((name) => table.typeOf(name) === 'number')
      .map((name) => sum(table.numbers(name).filter((value) => !Number.isNaN(value)))),
  memoryTarget: (_, size) => 3 * 8 * columns * sized(1e6, size),
};

export default [
  {
    name: 'csv',
    title: 'CSV, 1,000,000 × 20, every digit of each number',
    data: (random, size, folder) => writeRows(folder, size, ',', () => random.normal()),
    ...reading,
  },
  {
    name: 'csv-spreadsheet',
    title: 'CSV, 1,000,000 × 20, with decimal commas, gaps and two text columns',
    data: (random, size, folder) =>
      writeRows(folder, size, ';', (j) => {
        if (j < 2) return ['north', 'south', '"east; coast"', 'west'][random.integer(4)];
        if (random.uniform() < 0.02) return '';
        return j < 8 ? random.integer(1000) : (100 * random.normal()).toFixed(2).replace('.', ',');
      }),
    ...reading,
  },
];
