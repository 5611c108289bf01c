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
const FIRST_RECORD = 0x0809;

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

function parse(file: Buffer): WorkBook {
  try {
    // An XLSX workbook with a password comes in the same container.
    if (streamNamed(file, /^EncryptedPackage$/)) throw passwordProtected();
    const stream = streamNamed(file, /^Workbook$/i) ?? streamNamed(file, /^Book$/i);
    if (!stream) throw otherFormat('an Office document that is no workbook');
    // SheetJS would take anything else for another of its formats.
    if (stream.readUInt16LE(0) !== FIRST_RECORD) throw damaged(WHAT);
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
