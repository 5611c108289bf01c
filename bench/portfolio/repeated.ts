import { readFileSync } from 'node:fs';
import Papa from 'papaparse';

/** A register's rows over and over, each time under new ids, as pieces of CSV. */
export function* repeatedRegister(path: string, idColumn: string, rows: number): Iterable<string> {
  const [header, ...lines] = Papa.parse<string[]>(readFileSync(path, 'utf8'), { skipEmptyLines: true }).data;
  const id = header.indexOf(idColumn);
  const csv = (table: string[][]): string => `${Papa.unparse(table, { newline: '\n' })}\n`;
  yield csv([header]);
  for (let round = 0; round * lines.length < rows; round++) {
    yield csv(lines.slice(0, rows - round * lines.length).map((cells) => cells.with(id, `${cells[id]}-${round}`)));
  }
}
