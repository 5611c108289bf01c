// An OpenDocument spreadsheet (ODF 1.3 part 3, chapter 9). All its sheets stand in one XML file.
import { InputError } from '../../../common/errors.ts';
import type { ZipEntry } from '../../bytes/zip.ts';
import { checkRow, INTAKE_LIMITS, tooManyParts } from '../../limits.ts';
import { type Cell, type HeaderScore, inBatches, type Parts, type RawRecord } from '../../records.ts';
import { addMerge, type Merge } from './merges.ts';
import { numberCell, openSheet, putCell } from './sheet.ts';
import { type Attributes, streamXml } from './xml.ts';

/** A few bytes can ask for a row to be repeated, so the copies have a limit of their own. */
const MOST_REPEATED_CELLS = 10_000_000;
/** Comments and drawings: their text, and their tables, are no cell's. */
const ASIDES = new Set(['annotation', 'frame', 'shapes', 'custom-shape', 'dde-links']);

interface Sheet {
  name: string;
  hidden: boolean;
  merges: Merge[];
}

function count(attribute: string | undefined): number {
  return attribute === undefined ? 1 : Math.max(1, Number.parseInt(attribute, 10) || 1);
}

function cellValue(attributes: Attributes, shown: string): Cell {
  const { 'office:value-type': type, 'office:value': value } = attributes;
  if (attributes['calcext:value-type'] === 'error') return shown;
  if (type === 'date') return attributes['office:date-value']?.slice(0, 10) ?? shown;
  if (type === 'boolean') return attributes['office:boolean-value']?.toUpperCase() ?? shown;
  if (type === 'string' || !value || !Number.isFinite(Number(value))) {
    const isUnsaved = shown === '' && type === undefined && 'table:formula' in attributes;
    return isUnsaved ? '#FORMULA WITH NO SAVED RESULT' : shown || (attributes['office:string-value'] ?? '');
  }
  return numberCell(value, /^0\d+$/.test(shown) ? shown.length : undefined);
}

/** Notes every sheet up to the one wanted in `sheets`, and gives that one's rows. */
async function* readSheets(entry: ZipEntry, wanted: number, sheets: Sheet[] = []): AsyncIterable<RawRecord[]> {
  const done: { record: RawRecord; copies: number }[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let [row, rowCopies, column, repeatedCells, depth] = [1, 1, 0, 0, 0];
  let record: RawRecord = { row, cells: [] };
  let cell = { attributes: {} as Attributes, shown: '' };
  let asides = 0;
  const show = (text: string): void => {
    if (asides === 0 && depth > 0 && cell.shown.length <= INTAKE_LIMITS.cellCharacters) cell.shown += text;
  };
  const closeCell = (name: string): void => {
    const { attributes, shown } = cell;
    const end = column + count(attributes['table:number-columns-repeated']);
    const value = name === 'table-cell' ? cellValue(attributes, shown) : '';
    const down = count(attributes['table:number-rows-spanned']) - 1;
    const across = count(attributes['table:number-columns-spanned']) - 1;
    const merges = sheets.at(-1)?.merges;
    if (merges && down + across > 0)
      addMerge(merges, { top: row, bottom: row + down, left: column, right: column + across });
    if (String(value).trim() !== '') for (; column < end; column++) putCell(record, column, value);
    column = end;
  };
  const closeRow = (): void => {
    if (record.cells.length > 0) {
      checkRow(row + rowCopies - 1);
      repeatedCells += (rowCopies - 1) * record.cells.length;
      if (repeatedCells > MOST_REPEATED_CELLS) {
        throw new InputError(
          `rows are repeated over more than the limit of ${MOST_REPEATED_CELLS.toLocaleString('en')} cells`,
        );
      }
      if (sheets.length - 1 === wanted) done.push({ record, copies: rowCopies });
    }
    row += rowCopies;
  };
  const blocks = streamXml(entry, INTAKE_LIMITS.sheetBytes, {
    open(name, attributes) {
      if (ASIDES.has(name)) asides++;
      if (asides > 0) return;
      if (name === 'table-cell' || name === 'covered-table-cell') cell = { attributes, shown: '' };
      else if (name === 'p') {
        depth++;
        if (cell.shown !== '') show('\n');
      } else if (name === 's' || name === 'tab' || name === 'line-break') show(' ');
      else if (name === 'table-row') {
        [record, column, rowCopies] = [{ row, cells: [] }, 0, count(attributes['table:number-rows-repeated'])];
      } else if (name === 'table') {
        sheets.push({
          name: attributes['table:name'] ?? '',
          hidden: hiddenStyles.has(attributes['table:style-name']),
          merges: [],
        });
        if (sheets.length > INTAKE_LIMITS.parts) throw tooManyParts('sheet');
        row = 1;
      } else if (name === 'style') style = attributes['style:name'];
      else if (name === 'table-properties' && attributes['table:display'] === 'false') hiddenStyles.add(style);
    },
    text: show,
    close(name) {
      if (ASIDES.has(name)) asides--;
      else if (asides > 0) return;
      else if (name === 'p') depth--;
      else if (name === 'table-cell' || name === 'covered-table-cell') closeCell(name);
      else if (name === 'table-row') closeRow();
    },
  });
  for await (const _ of blocks) {
    yield* inBatches(copiesOf(done.splice(0)));
    if (sheets.length - 1 > wanted) return;
  }
}

function* copiesOf(rows: { record: RawRecord; copies: number }[]): Iterable<RawRecord> {
  for (const { record, copies } of rows) {
    for (let copy = 0; copy < copies; copy++) yield { row: record.row + copy, cells: [...record.cells] };
  }
}

export async function odsSheets(content: ZipEntry, score: HeaderScore): Promise<Parts> {
  const sheets: Sheet[] = [];
  for await (const _ of readSheets(content, Number.POSITIVE_INFINITY, sheets));
  const parts = sheets.map(({ name, hidden, merges }, index) => ({
    name,
    hidden,
    open: () => openSheet('ods', () => readSheets(content, index), merges, score),
  }));
  return { kind: 'sheet', parts };
}
