import { sum } from '@dro/backend/internal';
import { readNpy, readTable } from '@dro/io';
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setUpPython } from '../../tooling/scripts/python.js';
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

/** Has Python `save` a million `rows` of normal numbers at `path`, and gives that path. */
const savedByPython = (name, save) => (random, size, folder) => {
  const path = join(folder, name);
  const program = [
    'import sys, numpy, pandas',
    `path, rows = sys.argv[1], numpy.frombuffer(sys.stdin.buffer.read()).reshape(-1, ${columns})`,
    save,
  ];
  const input = random.normalVector(columns * sized(1e6, size));
  execFileSync(setUpPython(), ['-c', program.join('\n'), path], { input });
  return { path };
};

const reading = {
  peer: 'pandas',
  largestSize: 1,
  run: ({ path }) => readTable(path),
  answer: (table) =>
    table.columns
      .filter((name) => table.typeOf(name) === 'number')
      .map((name) => sum(table.numbers(name).filter((value) => !Number.isNaN(value)))),
};

const targets = { target: 1 / 3, memoryTarget: (_, size) => 3 * 8 * columns * sized(1e6, size) };

export default [
  {
    name: 'csv',
    title: 'CSV, 1,000,000 × 20, every digit of each number',
    data: (random, size, folder) => writeRows(folder, size, ',', () => random.normal()),
    ...reading,
    ...targets,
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
    ...targets,
  },
  {
    name: 'csv-text',
    title:
      'CSV, 200,000 × 20, half of the columns text that never repeats, which both sides keep as bytes',
    data: (random, size, folder) =>
      writeRows(folder, size / 5, ',', (j) =>
        j % 2 ? random.integer(1000) : `key ${random.uniform().toString(36).slice(2)}`,
      ),
    ...reading,
  },
  {
    name: 'parquet',
    title: 'Parquet, 1,000,000 × 20',
    data: savedByPython('table.parquet', 'pandas.DataFrame(rows).add_prefix("x").to_parquet(path)'),
    ...reading,
  },
  {
    name: 'npy',
    title: 'NPY, 1,000,000 × 20',
    peer: 'NumPy',
    largestSize: 1,
    data: savedByPython('table.npy', 'numpy.save(path, rows)'),
    run: ({ path }) => readNpy(path),
    answer: ({ data }) => [sum(data)],
  },
];
