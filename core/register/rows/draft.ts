import type { BuildingInput, FieldName } from '../../building/fields.ts';
import { quote } from '../../tables/cells/values.ts';
import { type Cell, trimmed } from '../../tables/records.ts';
import type { Fault } from '../register.ts';
import type { CellReader, Reading } from './reading.ts';
import { worstWall } from './walls.ts';

export type Value = NonNullable<Reading['value']>;

/** Where a field's values come from. */
export interface Source {
  field: string;
  /** The value goes straight into the building, under the field's name. */
  isFlat: boolean;
  /** For messages. */
  column: string;
  places: number[];
  /** The first of them. */
  first: number;
  /** Makes one cell of several. Without it, the cell is the one at the first place. */
  combine?: (cells: Cell[]) => Cell;
  read: CellReader;
}

/** What a row's cells say, before the row is judged. */
export interface Draft {
  building: BuildingInput & { id: string };
  /** Findings and appliances, by their paths. */
  nested?: Map<string, Value>;
  flags: string[];
  /** The cells that could not be read, by field. */
  unread?: Map<string, Fault>;
  /** Why this may be no home, by the field that says so. */
  notHome?: Map<string, string>;
}

export function cellOf({ first, combine }: Source, cells: Cell[]): Cell {
  if (combine) return combine(cells);
  const cell = cells[first] ?? '';
  return typeof cell === 'string' ? trimmed(cell) : cell;
}

export function valueIn(draft: Draft, field: string): Value | undefined {
  return field.includes('.') ? draft.nested?.get(field) : (draft.building[field as FieldName] as Value | undefined);
}

export function put(draft: Draft, field: string, value: Value): void {
  if (typeof value === 'object') [draft.building.latitude, draft.building.longitude] = value;
  else if (field.includes('.')) draft.nested = (draft.nested ?? new Map()).set(field, value);
  else (draft.building as Record<string, unknown>)[field] = value;
}

/** The fields that a draft can gain from these sources, besides its id. */
export function fieldsOf(sources: { field: string }[]): string[] {
  const fields = sources.flatMap(({ field }) => (field === 'coordinates' ? ['latitude', 'longitude'] : field));
  return [...new Set(fields)].filter((field) => field !== 'id' && field !== 'residential');
}

/** Every building starts as a copy of this: objects of one shape are several times faster to fill and to read. */
export function blankBuilding(sources: { field: string }[]): Draft['building'] {
  return Object.fromEntries([['id', ''], ...fieldsOf(sources).map((field) => [field.split('.')[0], undefined])]);
}

export function addFlag({ flags }: Draft, flag: string): void {
  if (!flags.includes(flag)) flags.push(flag);
}

/** Drops what was noted about a field's cell, once a better value has come. */
export function forget(draft: Draft, field: string): void {
  draft.unread?.delete(field);
  draft.notHome?.delete(field);
  const stem = field.endsWith('itude') ? 'coordinates' : field;
  const isAbout = (flag: string): boolean =>
    flag === 'storey_range'
      ? field === 'storeys'
      : flag.replace(/_(zero|unread|mixed|approximate|not_recognised)$/, '') === stem;
  if (draft.flags.length > 0) draft.flags = draft.flags.filter((flag) => !isAbout(flag));
}

function noteDoubts(draft: Draft, { field, column }: Source, cell: Cell, { fault, notHome, flag }: Reading): void {
  if (flag) addFlag(draft, flag);
  if (fault) draft.unread = (draft.unread ?? new Map()).set(field, { column, value: String(cell), cause: fault });
  if (notHome)
    draft.notHome = (draft.notHome ?? new Map()).set(field, `not a home: ${column} is ${quote(String(cell))}`);
}

export function readFields(sources: Source[], blank: Draft['building'], cells: Cell[]): Draft {
  const draft: Draft = { building: { ...blank }, nested: undefined, flags: [], unread: undefined, notHome: undefined };
  for (const source of sources) {
    // Most cells of a wide register are blank.
    if (cells[source.first] === '' && !source.combine) continue;
    const cell = cellOf(source, cells);
    if (cell === '') continue;
    const reading = source.read(cell);
    const { value } = reading;
    if (reading.flag || reading.fault || reading.notHome) noteDoubts(draft, source, cell, reading);
    if (value === undefined) continue;
    if (source.field === 'wall') draft.building.wall = worstWall([draft.building.wall, value]);
    else if (source.isFlat) (draft.building as Record<string, unknown>)[source.field] = value;
    else put(draft, source.field, value);
  }
  return draft;
}
