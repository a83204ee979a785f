// Excel workbooks (ECMA-376, SpreadsheetML). Rows are kept sparsely, so a cell in a far corner costs
// nothing, and an error such as #DIV/0! stays an error instead of becoming a missing cell.
import { describeValue, invalidInput } from '@dro/backend/internal';
import { posix } from 'node:path';
import { checkSize } from '../files/source.ts';
import { type Attributes, walkXml, type XmlVisitor } from '../files/xml.ts';
import type { Archive } from '../files/zip.ts';
import type { RowSource } from '../table/assemble.ts';
import type { Cell } from '../table/column.ts';
import type { TableSettings } from '../table/options.ts';
import { choosePart } from './choose-part.ts';
import { type GridRow, gridRows } from './grid.ts';

interface Workbook {
  /** The path of each sheet's part, and whether the sheet is hidden. */
  sheets: Map<string, { part: string; hidden: boolean }>;
  strings: string[];
  /** Whether each cell style shows a date or a time. */
  isDate: boolean[];
  /** The serial number of 1 January 1970. */
  epoch: number;
}

const workbookPart = 'xl/workbook.xml';

/** Whether an archive is a workbook. */
export function isWorkbook(archive: Archive): boolean {
  return archive.has(workbookPart);
}

function walkPart(archive: Archive, part: string, visitor: XmlVisitor): void {
  const content = archive.get(part);
  if (content) walkXml(content().toString(), visitor);
}

/** Collects the runs of a rich text, without its phonetic guides. */
class RichText {
  private text = '';
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.phonetic = false;
    if (name === 't' && !this.phonetic) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([\da-f]{4})_/gi, (_, code) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.text = '';
    return text.trim();
  }
}

function readDateStyles(archive: Archive): boolean[] {
  const custom = new Map<number, string>();
  const isDate: boolean[] = [];
  let inCellStyles = false;
  walkPart(archive, 'xl/styles.xml', {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmt') custom.set(id, formatCode.slice(0, 255));
      if (name === 'cellXfs') inCellStyles = true;
      if (name !== 'xf' || !inCellStyles) return;
      const code = custom.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
      const builtIn =
        (id >= 14 && id <= 22) ||
        (id >= 27 && id <= 36) ||
        (id >= 45 && id <= 47) ||
        (id >= 50 && id <= 58);
      isDate.push(code === undefined ? builtIn : /[dmyhs]/i.test(code));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return isDate;
}

function readWorkbook(archive: Archive): Workbook {
  const book: Workbook = {
    sheets: new Map(),
    strings: [],
    isDate: readDateStyles(archive),
    epoch: 25569,
  };
  const parts = new Map<string | undefined, string>();
  walkPart(archive, 'xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) => parts.set(Id, posix.resolve('/xl', Target).slice(1)),
  });
  walkPart(archive, workbookPart, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) book.epoch = 24107;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const hidden = /hidden/i.test(attributes.state ?? '');
      book.sheets.set(attributes.name ?? '', { part: parts.get(id) ?? '', hidden });
    },
  });
  const rich = new RichText();
  walkPart(archive, 'xl/sharedStrings.xml', {
    open: (name) => rich.open(name),
    close: (name, text) =>
      name === 'si' ? book.strings.push(rich.take()) : rich.close(name, text),
  });
  return book;
}

/** A serial date as ISO 8601, without the part (date or time) that it lacks. */
function dateText(serial: number, epoch: number): string {
  const date = new Date(1000 * Math.round((serial - epoch) * 86400));
  if (Number.isNaN(date.getTime())) return `#DATE(${serial})`;
  const [day, time] = date.toISOString().slice(0, -5).split('T');
  return serial < 1 ? time : time === '00:00:00' ? day : `${day}T${time}`;
}

function cellValue(
  text: string,
  { t: type = 'n', s: style, r: place }: Attributes,
  book: Workbook,
): Cell {
  if (text === '') return null;
  if (type === 'b') return text === '1' ? 'true' : 'false';
  if (type !== 'n' && type !== 's') return text.trim();
  const value = type === 's' ? book.strings[Number(text)] : Number(text);
  if (value === undefined || Number.isNaN(value)) {
    throw invalidInput(`The workbook is damaged: cell ${place} holds ${describeValue(text)}.`);
  }
  return typeof value === 'number' && book.isDate[Number(style)]
    ? dateText(value, book.epoch)
    : value;
}

function readSheet(archive: Archive, part: string, book: Workbook): GridRow[] {
  const rows: GridRow[] = [];
  const rich = new RichText();
  let row: GridRow = { line: 0, cells: [] };
  let cell: Attributes = {};
  let [column, slots, value, formula] = [0, 0, '', false];
  walkPart(archive, part, {
    open(name, attributes) {
      rich.open(name);
      if (name === 'row')
        [row, column] = [{ line: Number(attributes.r) || row.line + 1, cells: [] }, 0];
      if (name !== 'c') return;
      [cell, value, formula] = [attributes, '', false];
      const letters = [...(/^[A-Z]{1,3}/.exec(cell.r ?? '')?.[0] ?? '')];
      column =
        letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) || column + 1;
    },
    close(name, text) {
      rich.close(name, text);
      if (name === 'f') formula = true;
      if (name === 'v') value = text;
      if (name === 'is') value = rich.take();
      if (name === 'c') {
        // A formula that no spreadsheet has yet computed has no value, but is not a missing cell.
        const pending = formula && value === '' && cell.t !== 'str';
        const content = pending ? '#UNCOMPUTED' : cellValue(value, cell, book);
        if (content !== null && content !== '') row.cells[column - 1] = content;
      }
      if (name === 'row' && row.cells.length > 0) {
        checkSize(8 * (slots += row.cells.length), 'The sheet');
        rows.push(row);
      }
    },
  });
  return rows;
}

/** A workbook's sheet as a source of rows: the named one, or the first that holds a table. */
export function xlsxRows(archive: Archive, settings: TableSettings): RowSource {
  if (!isWorkbook(archive)) throw invalidInput('The archive is not an xlsx workbook.');
  const book = readWorkbook(archive);
  const names = [...book.sheets.keys()];
  const rowsOf = (name: string): GridRow[] =>
    readSheet(archive, book.sheets.get(name)?.part ?? '', book);
  if (settings.sheet !== undefined) {
    const sheet = choosePart(names, settings.sheet, 'sheet');
    return gridRows(rowsOf(sheet), { format: 'xlsx', sheet }, settings);
  }

  // A cover sheet has a few lines of text, all in one column.
  const isCover = (rows: GridRow[]): boolean =>
    rows.every(({ cells }) => Object.keys(cells).length === 1 && typeof cells.at(-1) === 'string');
  let chosen: { sheet: string; rows: GridRow[] } | undefined;
  for (const sheet of names.filter((name) => !book.sheets.get(name)?.hidden)) {
    const rows = rowsOf(sheet);
    if (!chosen?.rows.length || !isCover(rows)) chosen = { sheet, rows };
    if (!isCover(rows)) break;
  }
  if (!chosen)
    throw invalidInput('The workbook has no sheet that is not hidden. Set the sheet option.');
  const source = gridRows(chosen.rows, { format: 'xlsx', sheet: chosen.sheet }, settings);
  if (names.length > 1) {
    const others = names.filter((name) => name !== chosen.sheet).map(describeValue);
    source.notes.push(
      `Read the sheet '${chosen.sheet}'. For ${others.join(' or ')}, set the sheet option.`,
    );
  }
  return source;
}
