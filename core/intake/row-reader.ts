import type { BuildingInput } from '../building/fields.ts';
import { type CellReader, MOST_TEXT_CHARACTERS, type Reading } from './cells.ts';
import { columnLabel } from './columns.ts';
import type { RowFilter } from './filter.ts';
import { IdIndex } from './hashing.ts';
import { describeLimit, INTAKE_LIMITS } from './limits.ts';
import { type Cell, isFilled, type RawRecord, textOf } from './records.ts';
import type { RegisterRow, Rejection } from './register.ts';
import { cleanText, quote, shortened } from './values.ts';

const LONGEST_VALUE_REPORTED = 200;
const TOTAL =
  /^(?:(?:grand |sub[- ]?)?totals?|total g[ée]n[ée]ral|totaal|totale|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|итого|всего|[合総总總小]\s*[計计]|합\s*계|총\s*계|소\s*계)\s*(?::|\(.*\))?$/i;

/** Where a field's values come from. */
export interface Source {
  field: string;
  /** For messages. */
  column: string;
  places: number[];
  read: CellReader;
  /** Stands in for an unknown value. */
  fallback?: Reading['value'];
}

export interface RowPlan {
  header: string[];
  sources: Source[];
  groupPlaces: number[];
  filter: RowFilter;
  /** What becomes of a row with more or fewer cells than the header. */
  unevenRows: 'reject' | 'flag' | 'accept';
  mostRows: number;
}

type Fault = Pick<Rejection, 'column' | 'value' | 'cause'>;

interface Draft {
  building: BuildingInput & { id: string };
  defaulted: string[];
  flags: string[];
  fault?: Fault;
  notHome?: string;
}

function cellOf({ places }: Source, cells: Cell[]): Cell {
  if (places.length !== 1)
    return places
      .map((place) => textOf(cells[place]))
      .filter(isFilled)
      .join(' ');
  const cell = cells[places[0]] ?? '';
  return typeof cell === 'string' ? cell.trim() : cell;
}

/** Findings and appliances are gathered in Maps, since their names are the user's. */
function withNested(building: BuildingInput, nested: Map<string, Reading['value']>, flags: string[]): void {
  const findings: [string, boolean][] = [];
  const appliances: [string, { count: number; hours_per_year?: number }][] = [];
  for (const [field, value] of nested) {
    const name = field.slice(field.indexOf('.') + 1);
    if (typeof value === 'boolean') findings.push([name, value]);
    else if (field.endsWith('.count')) {
      const hours = nested.get(field.replace(/count$/, 'hours_per_year'));
      const use = { count: Number(value), ...(hours !== undefined && { hours_per_year: Number(hours) }) };
      appliances.push([name.replace(/\.count$/, ''), use]);
    } else if (!nested.has(field.replace(/hours_per_year$/, 'count')) && !flags.includes('appliance_count_missing')) {
      flags.push('appliance_count_missing');
    }
  }
  if (findings.length > 0) building.findings = Object.fromEntries(findings);
  if (appliances.length > 0) building.appliances = Object.fromEntries(appliances);
}

function settleCoordinates({ building, flags }: Draft): void {
  const { latitude, longitude } = building;
  const isZero = latitude === 0 && longitude === 0;
  if (!isZero && (latitude === undefined) === (longitude === undefined)) return;
  flags.push(isZero ? 'coordinates_zero' : 'coordinates_incomplete');
  delete building.latitude;
  delete building.longitude;
}

function readFields(sources: Source[], cells: Cell[]): Draft {
  const draft: Draft = { building: { id: '' }, defaulted: [], flags: [] };
  const values: Record<string, unknown> = draft.building;
  let nested: Map<string, Reading['value']> | undefined;
  for (const source of sources) {
    const { field, column, fallback } = source;
    const cell = cellOf(source, cells);
    const reading = cell === '' ? undefined : source.read(cell);
    if (reading?.fault) draft.fault ??= { column, value: String(cell), cause: reading.fault };
    if (reading?.notHome) draft.notHome ??= `not a home: ${column} is ${quote(String(cell))}`;
    if (reading?.flag) draft.flags.push(reading.flag);
    const value = reading?.value ?? fallback;
    if (value === undefined) continue;
    if (reading?.value === undefined) draft.defaulted.push(field);
    if (Array.isArray(value)) [values.latitude, values.longitude] = value;
    else if (field.includes('.')) nested = (nested ?? new Map()).set(field, value);
    else values[field] = value;
  }
  if (nested) withNested(draft.building, nested, draft.flags);
  settleCoordinates(draft);
  return draft;
}

/** Gives each record its one outcome. It remembers ids and sums, so it serves one pass, in file order. */
export class RowReader {
  private readonly plan: RowPlan;
  private readonly idColumn: string | undefined;
  private readonly ids: IdIndex | undefined;
  private readonly above = { rows: 0, size: 0 };

  constructor(plan: RowPlan) {
    this.plan = plan;
    this.idColumn = plan.sources.find(({ field }) => field === 'id')?.column;
    this.ids = this.idColumn === undefined ? undefined : new IdIndex(plan.mostRows);
  }

  read(record: RawRecord): RegisterRow {
    const { row, cells } = record;
    const draft = readFields(this.plan.sources, cells);
    const { building, defaulted, flags } = draft;
    const lacksId = building.id === '' && this.idColumn !== undefined;
    building.id ||= lacksId ? `row-${row}` : String(row);
    const { id } = building;
    const rejected = ({ column, value, cause }: Fault): RegisterRow => {
      return { status: 'rejected', row, id, column, value: shortened(value, LONGEST_VALUE_REPORTED), cause };
    };

    const malformed = this.faultOfShape(record, flags);
    if (malformed) return rejected(malformed);
    const unwanted = this.plan.filter.causeFor(cells) ?? draft.notHome;
    if (unwanted) return { status: 'filtered', row, id, cause: unwanted };
    const groups = this.plan.groupPlaces.map((place) => cleanText(textOf(cells[place])));
    const fault = this.faultOfTotal(building, cells, lacksId) ?? draft.fault ?? this.faultOfContent(building, groups);
    if (fault) return rejected(fault);
    const earlier = this.ids?.claim(id, row);
    if (earlier) return rejected({ column: this.idColumn ?? '', value: id, cause: `repeats the id of row ${earlier}` });
    if (lacksId) flags.push('id_missing');
    return { status: 'accepted', row, building, groups, defaulted, flags };
  }

  private faultOfShape({ cells, fault }: RawRecord, flags: string[]): Fault | undefined {
    const { header, unevenRows } = this.plan;
    if (fault) return { column: '', value: '', cause: fault };
    const long = cells.findIndex((cell) => typeof cell === 'string' && cell.length > INTAKE_LIMITS.cellCharacters);
    if (long >= 0) {
      const column = long < header.length ? columnLabel(header, long) : '';
      return { column, value: String(cells[long]), cause: `a cell is longer than ${describeLimit('cellCharacters')}` };
    }
    if (cells.length === header.length || unevenRows === 'accept') return undefined;
    if (unevenRows === 'reject' || cells.slice(header.length).some(isFilled)) {
      const cause = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} where the header has ${header.length}: a separator or quotation mark is missing or out of place`;
      return { column: '', value: cells.join(' | '), cause };
    }
    flags.push('uneven_row');
    return undefined;
  }

  /** A row of totals would pass for one huge building. It says so, or has no id and adds up the rows above. */
  private faultOfTotal(building: Draft['building'], cells: Cell[], lacksId: boolean): Fault | undefined {
    const label = [textOf(cells.find(isFilled)), building.id, building.name ?? ''].find((text) => TOTAL.test(text));
    const size = building.dwellings ?? building.floor_area_m2 ?? 0;
    const addsUp = lacksId && this.above.rows > 1 && size > 0 && Math.abs(size - this.above.size) < 0.5;
    if (label !== undefined || addsUp)
      return { column: '', value: label ?? String(size), cause: 'a row of totals, not a building' };
    this.above.rows++;
    this.above.size += size;
    return undefined;
  }

  private faultOfContent(building: BuildingInput, groups: string[]): Fault | undefined {
    const { header, groupPlaces, sources } = this.plan;
    const long = groups.findIndex((group) => group.length > MOST_TEXT_CHARACTERS);
    if (long >= 0) {
      const cause = `a group's name is longer than ${MOST_TEXT_CHARACTERS} characters`;
      return { column: columnLabel(header, groupPlaces[long]), value: groups[long], cause };
    }
    if (building.dwellings !== undefined || building.floor_area_m2 !== undefined) return undefined;
    const size = sources.find(({ field }) => field === 'dwellings' || field === 'floor_area_m2');
    return { column: size?.column ?? '', value: '', cause: 'no size: neither dwellings nor floor area is given' };
  }
}
