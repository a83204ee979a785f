// JSON Lines. Records are streamed twice, for their names and then for their cells.
import { isRecord } from '@dro/backend/internal';
import { StringDecoder } from 'node:string_decoder';
import { encodingOf, utf8Chunks } from '../files/encoding.ts';
import { checkSize, type Input } from '../files/source.ts';
import { addRow, type RowSource } from '../table/assemble.ts';
import type { TableSettings } from '../table/options.ts';
import { cellsOfRecord, type Item, listRows, parseLine, toRecord } from './json.ts';

async function forEachLine(
  chunks: AsyncIterable<Buffer>,
  visit: (text: string, line: number) => void,
): Promise<void> {
  const decoder = new StringDecoder();
  let [line, rest, afterReturn] = [1, '', false];
  for await (const chunk of chunks) {
    const text: string = decoder.write(chunk);
    const lines = text.slice(afterReturn && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/);
    afterReturn = text.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    checkSize(rest.length, `Line ${line + lines.length}`);
    for (const whole of lines) visit(whole, line++);
  }
  visit(rest, line);
}

/** A file with a JSON value on each line, as a source of rows. */
export async function jsonLinesRows(
  input: Input,
  settings: TableSettings,
  givenEncoding?: string,
): Promise<RowSource> {
  const encoding = givenEncoding ?? (await encodingOf(input));
  const skipped = new Set(settings.skipLines);
  const forEachValue = (visit: (value: unknown, line: number) => void): Promise<void> =>
    forEachLine(utf8Chunks(input, encoding, !givenEncoding), (text, line) => {
      if (text.trim() !== '' && !skipped.has(line)) visit(parseLine(text, line), line);
    });

  // Of records, only a sample is kept. Lists may have a header among them, and are all kept.
  const items: Item[] = [];
  const found = new Set<string>();
  await forEachValue((value, line) => {
    const records = isRecord(items.length > 0 ? items[0][0] : value);
    if (!records || items.length < 300) items.push([value, line]);
    if (!records) return;
    for (const name of Object.keys(toRecord('jsonl', [value, line]))) found.add(name);
  });
  const sampled = listRows('jsonl', items, settings);
  if (!isRecord(items[0][0])) return sampled;

  const names = [...found];
  return {
    ...sampled,
    names: names.map((name) => name.trim().normalize()),
    feed: (sink) =>
      forEachValue((value, line) =>
        addRow(sink, cellsOfRecord(value as Record<string, unknown>, names), line),
      ),
  };
}
