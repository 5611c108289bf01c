import { cleanText, shortened } from '../../tables/cells/values.ts';
import { describeLimit, INTAKE_LIMITS } from '../../tables/limits.ts';
import { type Cell, isFilled, type RawRecord, textOf } from '../../tables/records.ts';
import { columnLabel } from '../columns/lookup.ts';
import type { Fault, RegisterRow } from '../register.ts';
import { MOST_TEXT_CHARACTERS } from './cells.ts';
import { complete, type Fallback } from './complete.ts';
import { type Draft, readFields, type Source } from './draft.ts';
import type { RowFilter } from './filter.ts';
import { IdIndex } from './id-index.ts';
import { TOTALS_CAUSE, type TotalRows, totalLabel } from './totals.ts';

const LONGEST_VALUE_REPORTED = 200;

export interface RowPlan {
  header: string[];
  sources: Source[];
  blank: Draft['building'];
  fallbacks: Fallback[];
  groupPlaces: number[];
  filter: RowFilter;
  /** What becomes of a row with more or fewer cells than the header. */
  unevenRows: 'reject' | 'flag' | 'accept';
  mostRows: number;
  totals: TotalRows;
  /** Where a row is, if the table was made of several files or sheets. */
  originOf?: (row: number) => string;
}

/** A row on its way to its outcome. */
export interface Entry {
  row: number;
  draft: Draft;
  groups: string[];
  outcome?: RegisterRow;
}

/** The id of a row that states none. */
export function standInId(row: number, hasIdColumn: boolean): string {
  return hasIdColumn ? `row-${row}` : String(row);
}

export function faultOfShape(
  { cells, fault }: RawRecord,
  { header, unevenRows }: Pick<RowPlan, 'header' | 'unevenRows'>,
): Fault | undefined {
  if (fault) return { column: '', value: '', cause: fault };
  for (let place = 0; place < cells.length; place++) {
    const cell = cells[place];
    if (typeof cell !== 'string' || cell.length <= INTAKE_LIMITS.cellCharacters) continue;
    const column = place < header.length ? columnLabel(header, place) : '';
    return { column, value: cell, cause: `a cell is longer than ${describeLimit('cellCharacters')}` };
  }
  if (cells.length === header.length || unevenRows === 'accept') return undefined;
  if (unevenRows === 'flag' && !cells.slice(header.length).some(isFilled)) return undefined;
  const cause = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} where the header has ${header.length}: a separator or quotation mark is missing or out of place`;
  return { column: '', value: cells.join(' | '), cause };
}

/** Why the row is no home. Stated dwellings outweigh a use: flats above a shop are often listed as the shop. */
export function causeOfNoHome({ notHome, building }: Draft): string | undefined {
  if (!notHome) return undefined;
  return [...notHome].find(([field]) => field !== 'use' || building.dwellings === undefined)?.[1];
}

/** Gives each row its one outcome. It remembers ids, so it serves one pass, in file order. */
export class RowReader {
  private readonly plan: RowPlan;
  private readonly idColumn: string | undefined;
  private readonly ids: IdIndex | undefined;

  constructor(plan: RowPlan) {
    this.plan = plan;
    this.idColumn = plan.sources.find(({ field }) => field === 'id')?.column;
    this.ids = this.idColumn === undefined ? undefined : new IdIndex(plan.mostRows);
  }

  /** Reads a record, and settles what no joined file or merging can change. */
  screen(record: RawRecord): Entry {
    const { plan } = this;
    const { row, cells } = record;
    const draft = readFields(plan.sources, plan.blank, cells);
    const { building, flags } = draft;
    const total = totalLabel(building, cells) ?? plan.totals.certain.get(row);
    if (building.id === '' && this.idColumn !== undefined) flags.push('id_missing');
    building.id ||= standInId(row, this.idColumn !== undefined);
    const entry: Entry = { row, draft, groups: this.groupsOf(cells), outcome: undefined };

    const malformed = faultOfShape(record, plan);
    const unwanted = plan.filter.causeFor(cells);
    if (malformed) return this.reject(entry, malformed);
    if (total !== undefined) return this.reject(entry, { column: '', value: total, cause: TOTALS_CAUSE });
    if (unwanted) return this.leaveOut(entry, unwanted);
    if (plan.unevenRows === 'flag' && plan.header.slice(cells.length).some(isFilled)) flags.push('short_row');
    if (plan.totals.doubtful.has(row)) flags.push('may_be_total');
    const fault = draft.unread?.get('id') ?? this.faultOfGroups(entry.groups);
    return fault ? this.reject(entry, fault) : entry;
  }

  isRepeat({ draft }: Entry): boolean {
    return this.ids?.find(draft.building.id) !== undefined;
  }

  /** Rejects the entry if an earlier one has its id. */
  claimId(entry: Entry): Entry {
    const { id } = entry.draft.building;
    const earlier = this.ids?.claim(id, entry.row);
    if (!earlier) return entry;
    return this.reject(entry, { column: this.idColumn ?? '', value: id, cause: `repeats the id of row ${earlier}` });
  }

  leaveOut(entry: Entry, cause: string): Entry {
    entry.outcome = { status: 'filtered', row: entry.row, id: entry.draft.building.id, cause };
    return entry;
  }

  /** Settles a screened entry. `isMerged` is for one whose rows have claimed their ids already. */
  judge(entry: Entry, isMerged: boolean): RegisterRow {
    const { row, draft, groups } = entry;
    const { building } = draft;
    const noHome = causeOfNoHome(draft);
    if (noHome) return { status: 'filtered', row, id: building.id, cause: noHome };
    if (draft.notHome?.has('use')) draft.flags.push('use_not_home');
    const defaulted = complete(draft, this.plan.fallbacks);
    if (building.dwellings === undefined && building.floor_area_m2 === undefined) {
      this.reject(entry, draft.unread?.get('dwellings') ?? draft.unread?.get('floor_area_m2') ?? this.faultOfNoSize());
    } else if (!isMerged) this.claimId(entry);
    return entry.outcome ?? { status: 'accepted', row, building, groups, defaulted, flags: draft.flags };
  }

  private reject(entry: Entry, { column, value, cause }: Fault): Entry {
    const { row, draft } = entry;
    const origin = this.plan.originOf?.(row);
    const shown = shortened(value, LONGEST_VALUE_REPORTED);
    entry.outcome = {
      status: 'rejected',
      row,
      id: draft.building.id,
      column,
      value: shown,
      cause: origin ? `${cause} (${origin})` : cause,
    };
    return entry;
  }

  private groupsOf(cells: Cell[]): string[] {
    return this.plan.groupPlaces.map((place) => cleanText(textOf(cells[place])));
  }

  private faultOfGroups(groups: string[]): Fault | undefined {
    const long = groups.findIndex((group) => group.length > MOST_TEXT_CHARACTERS);
    if (long < 0) return undefined;
    const cause = `a group's name is longer than ${MOST_TEXT_CHARACTERS} characters`;
    return { column: columnLabel(this.plan.header, this.plan.groupPlaces[long]), value: groups[long], cause };
  }

  private faultOfNoSize(): Fault {
    const size = this.plan.sources.find(({ field }) => field === 'dwellings' || field === 'floor_area_m2');
    return { column: size?.column ?? '', value: '', cause: 'no size: neither dwellings nor floor area is given' };
  }
}
