// `--merge-by`: one building from the rows of its flats, entrances or parts.
import { InputError } from '../../common/errors.ts';
import { type Cell, detached, type RawRecord, type Table, textOf } from '../../tables/records.ts';
import { addFlag, cellOf, type Draft, fieldsOf, forget, put, type Source, type Value, valueIn } from '../rows/draft.ts';
import { isWithin, rangeOf } from '../rows/quantities.ts';
import { causeOfNoHome, type Entry, type RowPlan, RowReader, standInId } from '../rows/row-reader.ts';
import { worstWall } from '../rows/walls.ts';
import { floorColumn, withoutFlatNumber } from './flats.ts';

const MOST_MERGED_BUILDINGS = 500_000;
/** Buildings times fields, at about 70 bytes each. */
const MOST_MERGED_VALUES = 5_000_000;
/** A figure that every row repeats, and that no one dwelling has, is the whole building's. */
const MOST_IN_ONE_DWELLING = { floor_area_m2: 400, occupants: 20 };
const ADDED = ['dwellings', 'floor_area_m2', 'occupants'];
const GREATEST = /^(storeys|buildings|travel_distance_m|corridor_length_m|years_since_maintenance|response_time_min)$/;
const LEAST = /^(year_built|stairs|aset_.*|.*_width_m)$/;

interface Tally {
  first: Value;
  differs: boolean;
  rows: number;
  /** The sum of numbers, or else the value so far. */
  value: Value;
}

interface Group {
  entry: Entry;
  rows: number;
  highestFloor: number;
  /** In the order of the fields. */
  tallies: (Tally | undefined)[];
}

function combined(field: string, kept: Value, value: Value): Value {
  if (field === 'wall') return worstWall([kept, value]) ?? kept;
  // A fault that is found in one flat is in the building.
  if (field.startsWith('findings.') || field === 'hazard_at_exit') return kept || value;
  if (typeof kept !== 'number' || typeof value !== 'number') return kept;
  if (GREATEST.test(field)) return Math.max(kept, value);
  return LEAST.test(field) ? Math.min(kept, value) : kept + value;
}

/** The building's value, or undefined where its rows disagree beyond mending. */
function settled(field: string, { first, differs, rows, value }: Tally, group: Group): Value | undefined {
  if (typeof value !== 'number') {
    const isSettled = !differs || /^(wall|hazard_at_exit|findings\..*|use|address|neighbourhood)$/.test(field);
    return isSettled ? value : undefined;
  }
  if (GREATEST.test(field) || LEAST.test(field)) return value;
  if (!ADDED.includes(field) && !field.endsWith('.count'))
    return differs ? Number((value / rows).toPrecision(10)) : first;
  if (field === 'dwellings') return !differs && first === group.rows ? first : value + group.rows - rows;
  const most = Reflect.get(MOST_IN_ONE_DWELLING, field) ?? Number.POSITIVE_INFINITY;
  const dwellings = group.entry.draft.building.dwellings ?? group.rows;
  if (!differs && Number(first) > (most * dwellings) / group.rows) return first;
  // Rows with no figure are taken to be like the rest.
  return Number(((value * group.rows) / rows).toPrecision(10));
}

export class Merger {
  private readonly groups = new Map<string, Group>();
  private readonly plan: RowPlan;
  private readonly key: Source;
  private readonly fields: string[];
  private readonly floorPlace: number;

  constructor(plan: RowPlan, key: Source) {
    this.plan = plan;
    this.key = key;
    this.fields = fieldsOf([{ field: 'dwellings' }, ...plan.sources]);
    this.floorPlace = floorColumn(plan.header);
  }

  private idOf(row: number, cells: Cell[]): string {
    return String(this.key.read(cellOf(this.key, cells)).value ?? standInId(row, true));
  }

  /** A row that is no home, or is a flat's second row, is no part of a building. */
  private screen(reader: RowReader, record: RawRecord): Entry {
    const entry = reader.screen(record);
    if (entry.outcome) return entry;
    const noHome = causeOfNoHome(entry.draft);
    return noHome ? reader.leaveOut(entry, noHome) : reader.claimId(entry);
  }

  /** A pass over the file. Returns what to tell of it. */
  async gather(table: Table): Promise<string> {
    const reader = new RowReader(this.plan);
    let rows = 0;
    for await (const batch of table.records()) {
      for (const record of batch) {
        const entry = this.screen(reader, record);
        if (entry.outcome) continue;
        this.add(entry, record.cells);
        rows++;
      }
    }
    const { size } = this.groups;
    return `${rows.toLocaleString('en')} rows were merged into ${size.toLocaleString('en')} ${size === 1 ? 'building' : 'buildings'} by ${this.key.column}, and count as so many rows from here on.`;
  }

  /** In a later pass: the whole building for the first of its rows, and nothing for the others. */
  take(reader: RowReader, record: RawRecord): Entry | undefined {
    const own = this.screen(reader, record);
    if (own.outcome) return own;
    const { row, cells } = record;
    const id = this.idOf(row, cells);
    const group = this.groups.get(id);
    if (!group) return undefined;
    this.groups.delete(id);
    const { draft } = group.entry;
    draft.building = { ...this.plan.blank, id };
    draft.flags = draft.flags.filter((flag) => flag !== 'id_missing');
    if (id === standInId(row, true)) draft.flags.push('id_missing');
    for (const [place, field] of this.fields.entries()) this.settle(draft, field, group.tallies[place], group);
    if (draft.building.storeys === undefined && group.highestFloor >= 0)
      draft.building.storeys = group.highestFloor + 1;
    return group.entry;
  }

  private settle(draft: Draft, field: string, tally: Tally | undefined, group: Group): void {
    if (!tally) {
      if (field === 'dwellings') put(draft, field, Math.min(group.rows, rangeOf(field)?.most ?? 0));
      return;
    }
    const value = settled(field, tally, group) ?? (field === 'name' ? draft.building.id : undefined);
    const range = rangeOf(field);
    if (value === undefined || (range && !isWithin(Number(value), range))) addFlag(draft, `${field}_mixed`);
    else {
      if (draft.unread?.has(field)) forget(draft, field);
      put(draft, field, value);
    }
  }

  private add(entry: Entry, cells: Cell[]): void {
    const id = this.idOf(entry.row, cells);
    const { draft } = entry;
    let group = this.groups.get(id);
    if (!group) {
      const most = Math.min(MOST_MERGED_BUILDINGS, Math.floor(MOST_MERGED_VALUES / this.fields.length));
      if (this.groups.size === most) {
        throw new InputError(
          `--merge-by makes more than the limit of ${most.toLocaleString('en')} buildings; split the file`,
        );
      }
      const kept: Draft = { building: this.plan.blank, flags: [], unread: structuredClone(draft.unread) };
      group = {
        entry: { row: entry.row, draft: kept, groups: entry.groups.map(detached) },
        rows: 0,
        highestFloor: -1,
        tallies: [],
      };
      this.groups.set(detached(id), group);
    }
    group.rows++;
    for (const flag of draft.flags) addFlag(group.entry.draft, flag);
    const floor = /^\d{1,2}(?!\d)/.exec(textOf(cells[this.floorPlace]));
    if (floor) group.highestFloor = Math.max(group.highestFloor, Number(floor[0]));
    for (const [place, field] of this.fields.entries()) {
      const own =
        field.endsWith('itude') && !draft.building.latitude && !draft.building.longitude
          ? undefined
          : valueIn(draft, field);
      const value = typeof own === 'string' && /^(name|address)$/.test(field) ? withoutFlatNumber(own) || id : own;
      if (value === undefined) continue;
      const tally = group.tallies[place];
      if (tally) {
        tally.differs ||= value !== tally.first;
        tally.value = combined(field, tally.value, value);
        tally.rows++;
      } else {
        const first = typeof value === 'string' ? detached(value) : value;
        group.tallies[place] = { first, differs: false, rows: 1, value: first };
      }
    }
  }
}
