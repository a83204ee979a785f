// The command line, checked against a command's declaration. Every fault is `INVALID_OPTION`.
import { invalidOption, nearestName } from '@dro/backend/internal';
import type { TableOptions } from '@dro/io';
import { parseArgs } from 'node:util';
import { counted } from '../format.ts';
import { type Command, flagsOf } from './catalogue.ts';

/** `--header` alone and `--no-header`, spelled out. */
function spellOut(arg: string, next?: string): string {
  if (arg === '--no-header') return '--header=false';
  return arg === '--header' && next !== 'true' && next !== 'false' ? '--header=true' : arg;
}

/** The value of `--set`: JSON, a list of numbers, or else text. */
function parseValue(text: string): unknown {
  if (/^inf(inity)?$/i.test(text)) return Infinity;
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (!numbers.some(Number.isNaN)) return numbers.length === 1 ? numbers[0] : numbers;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function parseLines(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d{1,9})(?:-(\d{1,9}))?\s*$/.exec(part) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (length >= 1 && length <= 1e6) return Array.from({ length }, (_, k) => Number(first) + k);
    throw invalidOption(`--skip-lines must be like 1-3,9; got '${text}'.`);
  });
}

/** A command's operands and flags. */
export class Arguments {
  readonly operands: string[] = [];
  /** What `--set` gave. */
  readonly settings: Record<string, unknown>;
  readonly seed?: number;
  readonly jobs?: number;
  private readonly values = new Map<string, string>();

  constructor(name: string, command: Command, args: readonly string[]) {
    const flags = flagsOf(command);
    const options = Object.fromEntries(
      Object.entries(flags).map(([flag, [value]]) => [
        flag,
        { type: value ? 'string' : 'boolean' } as const,
      ]),
    );
    const spelled = args.map((arg, k) => spellOut(arg, args[k + 1]));
    const settings = new Map<string, unknown>();
    for (const token of parseArgs({ args: spelled, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const { name: flag, rawName, value, inlineValue } = token;
      if (!Object.hasOwn(flags, flag)) {
        const nearest = nearestName(flag, Object.keys(flags));
        const hint = nearest ? `Did you mean --${nearest}?` : `See dro ${name} --help.`;
        throw invalidOption(`dro ${name} has no flag ${rawName}. ${hint}`);
      }
      const [placeholder] = flags[flag];
      if (placeholder && (!value || (!inlineValue && value.startsWith('--')))) {
        throw invalidOption(`${rawName} needs a value: ${rawName} ${placeholder}.`);
      }
      if (!placeholder && value !== undefined) throw invalidOption(`${rawName} takes no value.`);
      if (flag !== 'set' && this.values.has(flag))
        throw invalidOption(`${rawName} is given twice.`);
      this.values.set(flag, value ?? '');
      if (flag !== 'set') continue;
      const [, key, text] = /^([^=]+)=(.+)$/s.exec(value ?? '') ?? [];
      if (!key) throw invalidOption(`--set must be like name=value; got '${value}'.`);
      settings.set(key, parseValue(text));
    }
    this.settings = Object.fromEntries(settings);
    this.seed = this.integer('seed');
    this.jobs = this.integer('jobs', -1);
    if (this.jobs === 0) throw invalidOption('--jobs must be at least 1, or -1 for every core.');

    const [shown, least, most] = command.operands;
    if (this.operands.length < least || this.operands.length > most) {
      const found = counted(this.operands.length, 'file');
      throw invalidOption(
        `dro ${name} takes ${shown || 'no files'}; got ${found}. For example: dro ${command.example}`,
      );
    }
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  text(flag: string): string | undefined {
    return this.values.get(flag);
  }

  number(flag: string): number | undefined {
    const text = this.text(flag);
    const value = text === undefined ? undefined : parseValue(text);
    if (value === undefined || typeof value === 'number') return value;
    throw invalidOption(`--${flag} must be a number; got '${text}'.`);
  }

  /** A whole number, of at least `least`. */
  integer(flag: string, least = -Infinity): number | undefined {
    const value = this.number(flag);
    if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return value;
    const bound = Number.isFinite(least) ? ` of at least ${least}` : '';
    throw invalidOption(`--${flag} must be a whole number${bound}; got ${value}.`);
  }

  /** Names between commas. One that holds a comma goes in double quotes. */
  list(flag: string): string[] | undefined {
    return this.text(flag)
      ?.match(/\s*"[^"]*"|[^,]+/g)
      ?.map((name) => name.trim().replace(/^"(.*)"$/s, '$1'));
  }

  /** The options of `readTable`. */
  get reader(): TableOptions {
    const [delimiter, header, lines] = ['delimiter', 'header', 'skip-lines'].map((flag) =>
      this.text(flag),
    );
    if (header !== undefined && header !== 'true' && header !== 'false') {
      throw invalidOption(`--header must be true or false; got '${header}'.`);
    }
    return {
      format: this.text('format') as TableOptions['format'],
      encoding: this.text('encoding'),
      delimiter: delimiter?.replace(/^(tab|\\t)$/, '\t').replace(/^space$/, ' '),
      decimal: this.text('decimal') as TableOptions['decimal'],
      header: header === undefined ? undefined : header === 'true',
      sheet: this.text('sheet'),
      skipLines: lines === undefined ? undefined : parseLines(lines),
      names: this.list('names'),
      textColumns: this.list('text-columns'),
    };
  }
}
