import { setMemoryLimit } from '@dro/backend';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A fixture, by name. */
export function fixture(name) {
  return JSON.parse(readFileSync(join(__dirname, '../fixtures', `${name}.json`), 'utf8'));
}

/** The bytes of a file in a fixture. */
export const unpack = (base64) => Buffer.from(base64, 'base64');

/** A function that gives paths in a folder which lasts as long as the test file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'dro-io-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = '') => join(folder, name);
}

/** A table's columns as plain arrays, with null for a missing cell. */
export function contentOf(table) {
  const cells = (name) =>
    table.typeOf(name) === 'text'
      ? table.text(name)
      : Array.from(table.numbers(name), (value) => (Number.isNaN(value) ? null : value));
  return Object.fromEntries(table.columns.map((name) => [name, cells(name)]));
}

/** Runs `work` under a memory limit. */
export async function withMemoryLimit(bytes, work) {
  setMemoryLimit(bytes);
  try {
    return await work();
  } finally {
    setMemoryLimit();
  }
}
