import { type Decoder, decoderFor, markedEncoding } from '../../../common/encodings.ts';
import { inBlocks } from '../../bytes/streams.ts';
import type { ZipEntry } from '../../bytes/zip.ts';
import { checkRow, INTAKE_LIMITS } from '../../limits.ts';
import type { Cell, HeaderScore, Parts, RawRecord } from '../../records.ts';
import { addMerge, type Merge } from './merges.ts';
import { numberCell, openSheet, putCell } from './sheet.ts';
import { isCellText, readWorkbook, unescaped, type Workbook } from './xlsx-parts.ts';
import { streamXml } from './xml.ts';

const MERGE = /<(?:\w{1,20}:)?mergeCell\s{1,40}ref=["']([A-Z]{1,3})(\d{1,8}):([A-Z]{1,3})(\d{1,8})["']/g;
const LONGEST_MERGE_TAG = 120;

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
  const isNumber = (type === undefined || type === 'n') && Number.isFinite(Number(text));
  return isNumber ? numberCell(text, workbook.formats[Number(style ?? 0)], workbook.datesFrom1904) : unescaped(text);
}

/** They stand after the rows, so they take a pass of their own, which would be as slow as the rows' if it parsed. */
async function readMerges(entry: ZipEntry): Promise<Merge[]> {
  const merges: Merge[] = [];
  let decoder: Decoder | undefined;
  let tail = '';
  for await (const block of inBlocks(entry.read(INTAKE_LIMITS.sheetBytes))) {
    decoder ??= decoderFor(markedEncoding(block) ?? 'utf-8');
    const text = tail + decoder.write(block);
    for (const { 0: tag, 1: left, 2: top, 3: right, 4: bottom, index } of text.includes('mergeCell')
      ? text.matchAll(MERGE)
      : []) {
      if (index + tag.length <= tail.length) continue;
      addMerge(merges, { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) });
    }
    tail = text.slice(-LONGEST_MERGE_TAG);
  }
  return merges;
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
      if (name === 'c') putCell(record, cell.column, cellValue(cell, workbook));
    },
  });
  for await (const _ of blocks) yield done.splice(0);
}

export async function xlsxSheets(entries: ZipEntry[], score: HeaderScore): Promise<Parts> {
  const workbook = await readWorkbook(entries);
  const parts = workbook.sheets.map(({ name, hidden, entry }) => ({
    name,
    hidden,
    open: async () => openSheet('xlsx', () => sheetRecords(entry, workbook), await readMerges(entry), score),
  }));
  return { kind: 'sheet', parts };
}
