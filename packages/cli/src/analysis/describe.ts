import { isDroError } from '@dro/backend';
import { extent, mean } from '@dro/backend/internal';
import type { Table } from '@dro/io';

/** What a column holds. */
export interface ColumnSummary {
  name: string;
  type: 'number' | 'text';
  missing: number;
  /** Of a number column's filled cells. */
  mean?: number;
  min?: number;
  max?: number;
  /** How many different values a text column has. */
  distinct?: number;
  /** Why a number column cannot be used. */
  problem?: string;
}

function summarise(table: Table, name: string): ColumnSummary {
  const type = table.typeOf(name);
  let problem: string | undefined;
  try {
    if (type === 'number') {
      const filled = table.numbers(name).filter((value) => !Number.isNaN(value));
      const [min, max] = extent(filled);
      const range = filled.length > 0 ? { mean: mean(filled), min, max } : {};
      return { name, type, missing: table.rows - filled.length, ...range };
    }
  } catch (error) {
    if (!isDroError(error)) throw error;
    problem = error.message;
  }
  const filled = table.text(name).filter((cell) => cell !== null);
  const missing = table.rows - filled.length;
  return { name, type, missing, ...(problem ? { problem } : { distinct: new Set(filled).size }) };
}

/** Each column's type, range and missing count. */
export function describeTable(table: Table): ColumnSummary[] {
  return table.columns.map((name) => summarise(table, name));
}
