import { type CellObject, read, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { messageOf } from '../../../common/errors.ts';
import { damaged, gatherExactly, passwordProtected } from '../../bytes/streams.ts';
import { checkSize, INTAKE_LIMITS } from '../../limits.ts';
import { type Cell, type HeaderScore, inBatches, type Parts, type RawRecord, typedCell } from '../../records.ts';
import type { ByteSource } from '../../source.ts';
import { formatOf, numberCell, openSheet, putCell } from './sheet.ts';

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

function parse(bytes: Uint8Array): WorkBook {
  try {
    return read(bytes, { dense: true, cellNF: true, cellFormula: false, cellHTML: false });
  } catch (error) {
    if (/password|encrypt/i.test(messageOf(error))) {
      throw passwordProtected();
    }
    throw damaged('old Excel workbook (.xls)');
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
