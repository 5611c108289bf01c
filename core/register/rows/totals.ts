// A row of totals would pass for one huge building. It says what it is, or its sum gives it away.
import { type Cell, isFilled, type Table, textOf } from '../../tables/records.ts';
import { blankBuilding, type Draft, readFields, type Source } from './draft.ts';

export const TOTALS_CAUSE = 'a row of totals, not a building';

const WORDS = `(?:grand |sub[- ]?|sous[- ])?totals?|total g[ée]n[ée]ral|(?:sub|eind)?totaal|totale|totaux|totalt|sum|summa|(?:zwischen|gesamt)?summe|gesamt(?:ergebnis)?|ergebnis|insgesamt|razem|celkem|yhteensä|i alt|итого?|всего`;
const IDEOGRAPHS = String.raw`[合総总總小集]\s*[計计]|汇总|합\s*계|총\s*계|소\s*계`;
const LABEL = new RegExp(String.raw`^(?:${WORDS}|${IDEOGRAPHS}|[計계]|average|mean)\s*(?::|\(.*\))?$`, 'i');
const IN_LABEL = new RegExp(String.raw`(?:^|[\s(:-])(?:${WORDS})(?:$|[\s):])|${IDEOGRAPHS}`, 'i');
/** These are in real buildings' names too, so they count only beside a sum. */
const HINT = /\b(all|overall|whole|entire|combined|portfolio|stock|alle|ensemble|tous|todos?)\b|全|전체/i;
const LONGEST_LABEL = 100;
const LEAST_DOUBTFUL_SIZE = 50;

export interface TotalRows {
  /** By row, with the size that gave it away. */
  certain: Map<number, string>;
  /** Rows that are the sum of those above, but are filled in like any building. */
  doubtful: Set<number>;
}

/** The words by which a row says that it is a total. "North Total" says so only where no building is described. */
export function totalLabel({ id, name = '', storeys }: Draft['building'], cells: Cell[]): string | undefined {
  const first = textOf(cells.find(isFilled));
  if (LABEL.test(first)) return first;
  if (id !== first && LABEL.test(id)) return id;
  if (LABEL.test(name)) return name;
  if (storeys !== undefined) return undefined;
  const texts = id === '' ? [first, name] : [id];
  return texts.find((text) => text.length <= LONGEST_LABEL && IN_LABEL.test(text));
}

const [IS_TOTAL, LACKS_ID, LACKS_NAME, HAS_HINT] = [1, 2, 4, 8];

/** What the search needs of each row, in the file's order. */
class Outline {
  length = 0;
  readonly rows: Uint32Array;
  readonly marks: Uint8Array;
  readonly filled: Uint16Array;
  readonly storeys: Float32Array;
  readonly sizes: Float64Array[];

  constructor(most: number) {
    this.rows = new Uint32Array(most);
    this.marks = new Uint8Array(most);
    this.filled = new Uint16Array(most);
    this.storeys = new Float32Array(most);
    this.sizes = [new Float64Array(most), new Float64Array(most)];
  }

  add(row: number, building: Draft['building'], cells: Cell[]): void {
    const at = this.length++;
    const label = `${textOf(cells.find(isFilled))} ${building.id} ${building.name ?? ''}`.slice(0, 3 * LONGEST_LABEL);
    this.rows[at] = row;
    this.marks[at] =
      (totalLabel(building, cells) === undefined ? 0 : IS_TOTAL) |
      (building.id === '' ? LACKS_ID : 0) |
      (building.name === undefined ? LACKS_NAME : 0) |
      (IN_LABEL.test(label) || HINT.test(label) ? HAS_HINT : 0);
    this.filled[at] = cells.reduce<number>((count, cell) => count + Number(cell !== ''), 0);
    this.storeys[at] = building.storeys ?? 0;
    this.sizes[0][at] = building.dwellings ?? 0;
    this.sizes[1][at] = building.floor_area_m2 ?? 0;
  }

  /** Whether a row lacks the id or name that its neighbour has. */
  isNameless(at: number, neighbour: number): boolean {
    return (this.marks[at] & ~this.marks[neighbour] & (LACKS_ID | LACKS_NAME)) !== 0;
  }

  /** Whether a row describes no building where its neighbour does. */
  isBare(at: number, neighbour: number): boolean {
    const lacksStoreys = this.storeys[at] === 0 && this.filled[at] < this.filled[neighbour];
    return lacksStoreys || this.isNameless(at, neighbour);
  }
}

/**
 * Walks down the rows, or up them for totals that stand above their parts. A total adds up all the rows since some
 * earlier break: the start, a heading or another total. 60, 24 and 84 flats can be three real blocks, so a sum alone
 * is not enough.
 */
function markSums(outline: Outline, sizes: Float64Array, step: 1 | -1, slack: number, found: TotalRows): void {
  const { marks, rows, storeys, length } = outline;
  const run = { size: 0, rows: 0, storeys: 0, largest: 0, neighbour: -1 };
  /** The number of rows before each break, by their rounded sum. */
  const breaks = new Map([[0, 0]]);
  const ofOneRow: number[] = [];
  for (let at = step > 0 ? 0 : length - 1; at >= 0 && at < length; at += step) {
    const size = sizes[at];
    const start = Math.round(run.size - size);
    const before = breaks.get(start) ?? breaks.get(start - slack) ?? breaks.get(start + slack);
    const parts = size > 0 && before !== undefined && !(marks[at] & IS_TOTAL) ? run.rows - before : 0;
    const isBare = run.neighbour >= 0 && outline.isBare(at, run.neighbour);
    const isLast = step > 0 && at === length - 1 && before === 0 && parts >= 3;
    // In a file with no storeys, a last row can differ from the rest in nothing but its size.
    const isOnlySum = isLast && storeys[at] === run.storeys && run.largest * parts > size;
    // A part that could not be read spoils the sum.
    const outweighs = step > 0 && at === length - 1 && run.rows >= 3 && size >= run.size && storeys[at] === 0;
    const isSum = parts >= 2 && (isBare || marks[at] & HAS_HINT || isOnlySum);
    if (isSum || (outweighs && !(marks[at] & IS_TOTAL) && outline.isNameless(at, run.neighbour))) {
      marks[at] |= IS_TOTAL;
      found.certain.set(rows[at], String(size));
    } else if (step > 0 && parts === 1 && isBare && storeys[at] === 0 && outline.isNameless(at, run.neighbour)) {
      ofOneRow.push(at);
    } else if (step > 0 && size >= LEAST_DOUBTFUL_SIZE && (isLast || parts >= 5)) found.doubtful.add(rows[at]);

    const isPart = !(marks[at] & IS_TOTAL) && size > 0 && ofOneRow.at(-1) !== at;
    if (isPart) {
      run.size += size;
      run.rows++;
      run.storeys += storeys[at];
      run.largest = Math.max(run.largest, size);
      run.neighbour = at;
    }
    if (marks[at] & IS_TOTAL || (isBare && !isPart && outline.isNameless(at, run.neighbour))) {
      breaks.set(Math.round(run.size), run.rows);
    }
  }
  // A group of one building has a subtotal too, but only in a sheet that has others.
  if (found.certain.size > 0) for (const at of ofOneRow) found.certain.set(rows[at], String(sizes[at]));
}

/** One more pass over the table, of `rows` rows. */
export async function findTotals(table: Table, sources: Source[], rows: number): Promise<TotalRows> {
  const needed = sources.filter(({ field }) => /^(id|name|storeys|dwellings|floor_area_m2)$/.test(field));
  const blank = blankBuilding(needed);
  const outline = new Outline(rows);
  for await (const batch of table.records()) {
    for (const { row, cells } of batch) outline.add(row, readFields(needed, blank, cells).building, cells);
  }
  const found: TotalRows = { certain: new Map(), doubtful: new Set() };
  const [dwellings, areas] = outline.sizes;
  // Notes below the last row with a size are not rows to compare with.
  while (outline.length > 0 && dwellings[outline.length - 1] + areas[outline.length - 1] === 0) outline.length--;
  for (const step of [1, -1] as const) {
    markSums(outline, dwellings, step, 0, found);
    // Areas are often rounded for print.
    markSums(outline, areas, step, 1, found);
  }
  return found;
}
