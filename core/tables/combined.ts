// Several files, sheets or layers as one table.
import { listed, quote, squash } from './cells/values.ts';
import { INTAKE_LIMITS, tooManyColumns, tooManyRows } from './limits.ts';
import { type Cell, isFilled, type Part, type RawRecord, type Table } from './records.ts';

const MOST_NAMED = 12;

/** What one pass over a part shows. */
interface Placed {
  part: Part;
  /** The same but for its rows, which may hold a whole file in memory. */
  table: Omit<Table, 'records'>;
  /** Added to its rows' numbers. */
  offset: number;
  /** For each of its columns, the place in the whole. */
  places: number[];
  /** Whether it leaves out its rows' last empty cells as a habit. */
  isRagged: boolean;
}

/** Columns are matched by name. The second of a name in one part meets the second in another. */
function placesIn(columns: Map<string, number>, header: string[], names: string[]): number[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    const plain = squash(name.replaceAll('%', 'percent'));
    seen.set(plain, (seen.get(plain) ?? 0) + 1);
    const key = `${plain} ${seen.get(plain)}`;
    const place = columns.get(key) ?? header.push(name) - 1;
    columns.set(key, place);
    if (header.length > INTAKE_LIMITS.columns) throw tooManyColumns();
    return place;
  });
}

async function placeParts(parts: Part[], header: string[]): Promise<Placed[]> {
  const columns = new Map<string, number>();
  const placed: Placed[] = [];
  let [offset, allRows] = [0, 0];
  for (const part of parts) {
    const { records, ...table } = await part.open();
    let [rows, uneven, last] = [0, 0, 0];
    for await (const batch of records()) {
      rows += batch.length;
      uneven += batch.filter(({ cells }) => cells.length !== table.header.length).length;
      last = batch.at(-1)?.row ?? last;
      if (allRows + rows > INTAKE_LIMITS.rows) throw tooManyRows();
    }
    placed.push({ part, table, offset, places: placesIn(columns, header, table.header), isRagged: uneven * 2 > rows });
    offset += last;
    allRows += rows;
  }
  return placed;
}

function moved(
  { row, cells, fault }: RawRecord,
  { part, table, offset, places, isRagged }: Placed,
  width: number,
): RawRecord {
  const whole = new Array<Cell>(width).fill('');
  for (const [from, to] of places.entries()) whole[to] = cells[from] ?? '';
  whole[width - 1] = part.name;
  const hasSlipped =
    table.separator !== undefined &&
    cells.length !== places.length &&
    (!isRagged || cells.slice(places.length).some(isFilled));
  const slip = hasSlipped
    ? `${cells.length} cells where the header has ${places.length}: a separator or quotation mark is missing or out of place`
    : undefined;
  return { row: row + offset, cells: whole, fault: fault ?? slip };
}

function describe(kind: string, placed: Placed[], header: string[]): string[] {
  const starts = placed.slice(0, MOST_NAMED).map(({ part, offset }) => `${quote(part.name)} from ${offset + 1}`);
  const more = placed.length > MOST_NAMED ? ' and so on' : '';
  const warnings = [
    `${placed.length} ${kind}s were read as one, with their names in the column ${quote(header[header.length - 1])}. Rows are numbered straight through: ${starts.join(', ')}${more}.`,
  ];
  // Parts with one thing to say are named together.
  const said = new Map<string, string[]>();
  for (const { part, table, places } of placed) {
    const own = new Set(places);
    const lacked = header.slice(0, -1).filter((name, place) => name !== '' && !own.has(place));
    const gap = lacked.length > 0 ? [`There is no column ${listed(lacked)}, as there is in other ${kind}s.`] : [];
    for (const warning of [...gap, ...table.warnings]) said.set(warning, [...(said.get(warning) ?? []), part.name]);
  }
  return [...warnings, ...[...said].map(([warning, names]) => `In ${listed(names)}: ${warning}`)];
}

export async function combine(kind: string, parts: Part[]): Promise<Table> {
  const header: string[] = [];
  const placed = await placeParts(parts, header);
  let source = 'source';
  while (header.some((name) => squash(name) === squash(source))) source += `_${kind}`;
  header.push(source);
  const each = (key: 'format' | 'encoding' | 'separator'): (string | undefined)[] => [
    ...new Set(placed.map(({ table }) => table[key])),
  ];
  return {
    format: each('format').join('+'),
    encoding: each('encoding').join('+'),
    header,
    separator: each('separator').length === 1 ? each('separator')[0] : undefined,
    namesCutAt: placed.find(({ table }) => table.namesCutAt)?.table.namesCutAt,
    mergedDown: new Set(
      placed.flatMap(({ table, places }) => [...(table.mergedDown ?? [])].flatMap((place) => places[place] ?? [])),
    ),
    warnings: describe(kind, placed, header),
    originOf(row) {
      const { part, table, offset } = placed.findLast((one) => one.offset < row) ?? placed[0];
      return `${table.originOf?.(row - offset) ?? `row ${row - offset}`} of ${quote(part.name)}`;
    },
    async *records() {
      for (const one of placed) {
        for await (const batch of (await one.part.open()).records())
          yield batch.map((record) => moved(record, one, header.length));
      }
    },
  };
}
