import { InputError } from '../../common/errors.ts';
import type { ZipEntry } from '../bytes/zip.ts';
import { listed, quote } from '../cells/values.ts';
import { dateOfSerial } from '../cells/years.ts';
import { choosePart } from '../choose-part.ts';
import { findHeader } from '../header.ts';
import { checkRow, INTAKE_LIMITS, tooManyColumns } from '../limits.ts';
import { type Cell, type HeaderScore, isFilled, type RawRecord, type Table } from '../records.ts';
import { isCellText, readWorkbook, streamXml, unescaped, type Workbook } from './workbook-parts.ts';

const DAYS_1900_TO_1904 = 1462;
const MOST_SHEETS_SEARCHED = 100;

interface OpenCell {
  column: number;
  type?: string;
  style?: string;
  text: string;
  formula: boolean;
}

/** A1 is in column 0, and AA1 in column 26. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return Math.max(0, column - 1);
}

function cellValue({ type, style, text, formula }: OpenCell, workbook: Workbook): Cell {
  if (text === '') return formula && type !== 'str' ? '#FORMULA WITH NO SAVED RESULT' : '';
  if (type === 's') return workbook.sharedText[Number(text)] ?? '#REF!';
  if (type === 'b') return text === '1' || text === 'true' ? 'TRUE' : 'FALSE';
  const number = Number(text);
  if ((type !== undefined && type !== 'n') || !Number.isFinite(number)) return unescaped(text);
  const format = workbook.formats[Number(style ?? 0)];
  if (format === 'date') return dateOfSerial(number + (workbook.datesFrom1904 ? DAYS_1900_TO_1904 : 0)) ?? number;
  if (/^\d+$/.test(text) && (format !== undefined || !Number.isSafeInteger(number))) {
    return text.padStart(format ?? 0, '0');
  }
  // Excel shows 15 digits, and stores 3.3 as 3.3000000000000003.
  return text.length > 15 ? Number(number.toPrecision(15)) : number;
}

async function* sheetRecords(entry: ZipEntry, workbook: Workbook): AsyncIterable<RawRecord[]> {
  const done: RawRecord[] = [];
  let record: RawRecord = { row: 0, cells: [] };
  let cell: OpenCell = { column: -1, text: '', formula: false };
  const blocks = streamXml(entry, INTAKE_LIMITS.sheetBytes, {
    open(name, { r: reference, t: type, s: style }) {
      if (name === 'c') {
        cell = { column: reference ? columnOf(reference) : cell.column + 1, type, style, text: '', formula: false };
      } else if (name === 'row') {
        record = { row: Math.max(record.row + 1, Number.parseInt(reference ?? '', 10) || 0), cells: [] };
        checkRow(record.row);
        cell.column = -1;
      } else if (name === 'f') cell.formula = true;
    },
    text(text, inside) {
      const isValue = inside.at(-1) === 'v' || isCellText(inside);
      if (isValue && cell.text.length <= INTAKE_LIMITS.cellCharacters) cell.text += text;
    },
    close(name) {
      if (name === 'row' && record.cells.length > 0) done.push(record);
      const value = name === 'c' ? cellValue(cell, workbook) : '';
      if (!isFilled(value)) return;
      if (cell.column >= INTAKE_LIMITS.columns) throw tooManyColumns();
      while (record.cells.length < cell.column) record.cells.push('');
      record.cells[cell.column] = value;
    },
  });
  for await (const _ of blocks) yield done.splice(0);
}

/** The sheet that is asked for, or else the one whose header names the most. */
export async function openWorkbook(
  entries: ZipEntry[],
  wanted: string | undefined,
  score: HeaderScore,
): Promise<Table> {
  const workbook = await readWorkbook(entries);
  const offered =
    wanted === undefined
      ? workbook.sheets.filter(({ hidden }) => !hidden).slice(0, MOST_SHEETS_SEARCHED)
      : [choosePart('sheet', workbook.sheets, wanted)];
  const sheets = [];
  for (const { name, entry } of offered) {
    const found = await findHeader(() => sheetRecords(entry, workbook), score);
    if (found.header.length > 0) sheets.push({ name, ...found });
  }
  if (sheets.length === 0) throw new InputError(`the ${wanted === undefined ? 'workbook' : 'sheet'} is empty`);
  const best = Math.max(...sheets.map((sheet) => sheet.score));
  const sheet = choosePart(
    'sheet',
    sheets.filter((other) => other.score === best),
    undefined,
  );
  const others = sheets.filter((other) => other !== sheet).map(({ name }) => name);
  const warnings =
    others.length > 0 ? [`Sheet ${quote(sheet.name)} was read, and not ${listed(others)}. --sheet picks another.`] : [];
  return {
    format: 'xlsx',
    encoding: 'utf-8',
    header: sheet.header,
    warnings: [...warnings, ...sheet.warnings],
    records: sheet.records,
  };
}
