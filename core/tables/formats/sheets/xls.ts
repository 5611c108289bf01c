import type { Buffer } from 'node:buffer';
import { type CellObject, read, set_cptable, type WorkBook, type WorkSheet } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { messageOf } from '../../../common/errors.ts';
import { asDamage, damaged, gatherExactly, passwordProtected } from '../../bytes/streams.ts';
import { checkSize, INTAKE_LIMITS } from '../../limits.ts';
import { otherFormat } from '../../reading.ts';
import { type Cell, type HeaderScore, inBatches, type Parts, type RawRecord, typedCell } from '../../records.ts';
import type { ByteSource } from '../../source.ts';
import { streamNamed } from './compound-file.ts';
import { formatOf, numberCell, openSheet, putCell } from './sheet.ts';

const WHAT = 'old Excel workbook (.xls)';
/** The types of record ([MS-XLS] 2.3) that open and close a sheet, and one that holds nothing to read. */
const [BEGIN, END, IGNORED] = [0x0809, 0x000a, 0x00d7];
const NEEDED = new Set([
  ...[BEGIN, END],
  // Password, code page, first year, sheets, shared text and its overflow, number formats, styles.
  ...[0x002f, 0x0042, 0x0022, 0x0085, 0x00fc, 0x003c, 0x041e, 0x00e0],
  // Texts, numbers, truths and errors, formulas and their texts, merged ranges.
  ...[0x00fd, 0x0204, 0x00d6, 0x0203, 0x027e, 0x00bd, 0x0205, 0x0006, 0x0207, 0x00e5],
]);

// Excel 95 stored its text in a code page.
set_cptable(codePages);

function cellValue({ t: type, v: value, w: shown, z: code }: CellObject, datesFrom1904: boolean): Cell {
  if (type === 'e') return shown ?? '#ERROR';
  if (type !== 'n' || !Number.isFinite(value)) return typedCell(value);
  return numberCell(String(value), formatOf(0, String(code ?? '')), datesFrom1904);
}

function* sheetRecords(sheet: WorkSheet, datesFrom1904: boolean): Iterable<RawRecord> {
  for (const [index, cells] of (sheet['!data'] ?? []).entries()) {
    const record: RawRecord = { row: index + 1, cells: [] };
    for (const [column, cell] of cells?.entries() ?? [])
      if (cell) putCell(record, column, cellValue(cell, datesFrom1904));
    if (record.cells.length > 0) yield record;
  }
}

/** Checks that every sheet is whole, and hides drawings, links and the like: damage there can make SheetJS hang. */
function keepNeeded(stream: Buffer): void {
  if (stream.readUInt16LE(0) !== BEGIN) throw damaged(WHAT);
  let [at, open] = [0, 0];
  while (open > 0 || (at + 4 <= stream.length && stream.readUInt16LE(at) === BEGIN)) {
    const type = stream.readUInt16LE(at);
    if (type === 0) throw damaged(WHAT);
    open += Number(type === BEGIN) - Number(type === END);
    if (!NEEDED.has(type)) stream.writeUInt16LE(IGNORED, at);
    at += 4 + stream.readUInt16LE(at + 2);
  }
  stream.fill(0, Math.min(at, stream.length));
}

function parse(file: Buffer): WorkBook {
  try {
    // An XLSX workbook with a password comes in the same container.
    if (streamNamed(file, /^EncryptedPackage$/)) throw passwordProtected();
    const stream = streamNamed(file, /^Workbook$/i) ?? streamNamed(file, /^Book$/i);
    if (!stream) throw otherFormat('an Office document that is no workbook');
    keepNeeded(stream);
    return read(stream, { dense: true, cellNF: true, cellFormula: false, cellHTML: false });
  } catch (error) {
    throw /password|encrypt/i.test(messageOf(error)) ? passwordProtected() : asDamage(error, WHAT);
  }
}

export async function xlsSheets(source: ByteSource, score: HeaderScore): Promise<Parts> {
  checkSize(source.size, INTAKE_LIMITS.xlsBytes, 'save this XLS workbook as XLSX or CSV');
  const { SheetNames, Sheets, Workbook } = parse(await gatherExactly(source.read(), source.size));
  const parts = SheetNames.map((name, index) => ({
    name,
    hidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
    open() {
      const sheet = Sheets[name] ?? {};
      const merges = (sheet['!merges'] ?? []).map(({ s: start, e: end }) => {
        return { top: start.r + 1, bottom: end.r + 1, left: start.c, right: end.c };
      });
      async function* records(): AsyncIterable<RawRecord[]> {
        yield* inBatches(sheetRecords(sheet, Boolean(Workbook?.WBProps?.date1904)));
      }
      return openSheet('xls', records, merges, score);
    },
  }));
  return { kind: 'sheet', parts };
}
