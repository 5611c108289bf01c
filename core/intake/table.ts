import Papa from 'papaparse';
import { decodeText } from '../common/documents.ts';

export interface SmallTable {
  header: string[];
  rows: { row: number; cells: string[] }[];
  numberAt(cell: string): number | undefined;
}

export async function readSmallTable(bytes: Uint8Array, name: string): Promise<SmallTable> {
  const [header = [], ...rest] = Papa.parse<string[]>(decodeText(bytes, name)).data;
  return {
    header: header.map((cell) => cell.trim()),
    rows: rest.map((cells, index) => ({ row: index + 2, cells })).filter(({ cells }) => cells.join('').trim() !== ''),
    numberAt: (cell) => (cell.trim() !== '' && Number.isFinite(Number(cell)) ? Number(cell) : undefined),
  };
}
